"""Uses Fusefolio from outside the checkout."""

import os
import platform
import re
import shutil
import sys
import zipfile
from pathlib import Path

import pytest
from support import output, run_notebook

from fusefolio_launcher.system import ROOT, jdk_tool, maven

VERSION = "0-distribution-test"

POM = f"""<project><modelVersion>4.0.0</modelVersion>
<groupId>example</groupId><artifactId>user</artifactId><version>1</version>
<dependencies><dependency>
<groupId>fusefolio</groupId><artifactId>fusefolio</artifactId><version>{VERSION}</version>
</dependency></dependencies></project>"""

PROGRAM = """import fusefolio.*;
class User { public static void main(String[] unused) {
  var table = Prices.example().toReturns().between("2018", "2022").table();
  Plan plan = Portfolio.fromReturns(table).fusedLasso(1e-3, 1e-3).solve(Solver.SBSA);
  System.out.println(plan + " " + plan.report("plan.html"));
} }"""

IMPORT = "import fusefolio.*;"
SOLVE = "Portfolio.fromReturns(Prices.example().toReturns()).planAhead(1).solve().weights()"

ALGEBRA = """import fusefolio.*;
class Algebra { public static void main(String[] unused) {
  var a = Prices.example().toReturns().matrix();
  var gram = a.ata().uplo(smile.math.blas.UPLO.LOWER);
  System.out.println(gram.trace() + " " + a.transpose().mm(a).trace());
  System.out.println(java.util.Arrays.stream(a.svd().s).map(s -> s * s).sum());
  System.out.println(java.util.Arrays.stream(gram.eigen().wr).sum());
  System.out.println(gram.cholesky().solve(gram.col(0))[0] * gram.trace());
} }"""


def assert_the_maven_magic_works_offline(folder, repository):
    (folder / ".m2").mkdir()
    (folder / ".m2" / "settings.xml").write_text(
        f"<settings><localRepository>{repository}</localRepository><offline>true</offline></settings>"
    )
    sources = [f"%maven fusefolio:fusefolio:{VERSION}", IMPORT, SOLVE]
    options = f"-Duser.home={folder} -Djava.awt.headless=true"
    *_, weights = run_notebook(folder, "java", sources, JJAVA_JVM_OPTS=options)
    assert "AAPL" in weights["text/html"]


def assert_smiles_algebra_works(folder, classpath):
    if sys.platform == "linux" and platform.machine() != "x86_64":
        pytest.skip("Smile has no native code for this platform")
    (folder / "Algebra.java").write_text(ALGEBRA)
    printed = output(folder, jdk_tool("java"), "-cp", classpath, "Algebra.java")
    first, *others = map(float, printed.split())
    assert first > 0
    assert others == pytest.approx([first] * 4, rel=1e-12)


def unpack_the_zip(folder):
    with zipfile.ZipFile(output(ROOT, ROOT / "fusefolio", "dist").strip()) as archive:
        archive.extractall(folder)


def test_smiles_algebra_works_on_our_matrices_with_the_zip(tmp_path):
    unpack_the_zip(tmp_path)
    assert_smiles_algebra_works(tmp_path, "fusefolio/lib/fusefolio.jar")


def test_the_zip_solves_and_reports_with_java_alone(tmp_path):
    unpack_the_zip(tmp_path)
    command = [jdk_tool("java"), "-jar", "fusefolio/lib/fusefolio.jar", "solve"]
    assert "Certified optimal" in output(tmp_path, *command, "--report", "plan.html")
    assert (tmp_path / "plan.html").read_text().count("data:image/png") == 5


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="this is no git checkout")
def test_a_maven_project_uses_an_install_from_a_git_url(tmp_path):
    output(tmp_path, "git", "clone", "--quiet", ROOT.as_uri(), "clone")
    # A version of its own leaves any real install in the local repository alone.
    pom = tmp_path / "clone" / "pom.xml"
    pom.write_text(re.sub("<version>[^<]*", f"<version>{VERSION}", pom.read_text(), count=1))
    output(pom.parent, *maven("install", "-DskipTests"))
    (tmp_path / "pom.xml").write_text(POM)
    (tmp_path / "User.java").write_text(PROGRAM)
    goal = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath"
    output(tmp_path, *maven(goal, "-Dmdep.outputFile=classpath"))
    classpath = (tmp_path / "classpath").read_text()
    (jar,) = [Path(entry) for entry in classpath.split(os.pathsep) if VERSION in entry]
    try:
        java = [jdk_tool("java"), "-Djava.awt.headless=true", "-cp", classpath]
        assert "Certified optimal" in output(tmp_path, *java, "User.java")
        assert not re.search("slf4j-nop|junit|picocli|ojalgo", classpath)
        for kind, suffix in (("sources", "java"), ("javadoc", "html")):
            with zipfile.ZipFile(jar.with_stem(f"{jar.stem}-{kind}")) as archive:
                assert f"fusefolio/Portfolio.{suffix}" in archive.namelist()
        assert_the_maven_magic_works_offline(tmp_path, jar.parents[3])
        assert_smiles_algebra_works(tmp_path, classpath)
    finally:
        shutil.rmtree(jar.parent)
