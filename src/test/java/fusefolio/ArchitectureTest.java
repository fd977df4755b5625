package fusefolio;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import fusefolio.internal.dense.KernelChoice;
import fusefolio.internal.term.Counts;
import fusefolio.internal.term.RiskLimit;
import fusefolio.internal.term.Term;
import fusefolio.internal.term.TradingCosts;
import fusefolio.internal.term.WeightBounds;
import fusefolio.internal.verify.Proofs;
import fusefolio.internal.verify.Verdict;
import fusefolio.internal.verify.Verifier;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("test-classes"))
          .importPackages("fusefolio");

  /** The stages in the order of the data's flow. Each may use only those before it. */
  private static final List<String> STAGES =
      List.of(
          "support",
          "dense",
          "linalg",
          "risk",
          "file.cell",
          "file.text",
          "file.workbook",
          "file.parquet",
          "file.layout",
          "file.french",
          "file.holdings",
          "series",
          "statistics",
          "tax",
          "estimate",
          "problem",
          "verify",
          "solver",
          "fit",
          "term",
          "mandate",
          "formulation",
          "counts",
          "taxplan",
          "plan",
          "explain",
          "orders",
          "backtest",
          "attribution",
          "tuning",
          "study",
          "view.chart",
          "view.page",
          "view.result",
          "view.render",
          "help",
          "jupyter");

  /** What the certificate may have in common with a solver: the problem, and arithmetic. */
  private static final List<String> SHARED =
      List.of(
          "Model",
          "Rows",
          "Loss",
          "UserLoss",
          "SeparableCost",
          "Regression",
          "Design",
          "Tangent",
          "Curvature",
          "Scales",
          "Candidate",
          "Witness",
          "RiskTerm",
          "Sparse",
          "Vectors",
          "WideVector",
          "WideSum");

  private static String stage(String name) {
    return "fusefolio.internal." + name + "..";
  }

  @Test
  void everyInternalPackageIsAStage() {
    noClasses()
        .that()
        .resideInAPackage("fusefolio.internal..")
        .should()
        .resideOutsideOfPackages(
            STAGES.stream().map(ArchitectureTest::stage).toArray(String[]::new))
        .check(MAIN);
  }

  @Test
  void noStageUsesALaterOne() {
    for (int k = 0; k < STAGES.size(); k++) {
      String[] later =
          Stream.concat(
                  STAGES.stream().skip(k + 1).map(ArchitectureTest::stage),
                  Stream.of("fusefolio.cli.."))
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(stage(STAGES.get(k)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(MAIN);
    }
  }

  @Test
  void noPackagesDependOnEachOther() {
    com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices()
        .matching("fusefolio.internal.(**)")
        .should()
        .beFreeOfCycles()
        .check(MAIN);
  }

  @Test
  void stagesUseOnlyTheFacadesInterfacesEnumsAndExceptions() {
    DescribedPredicate<JavaClass> facade =
        DescribedPredicate.describe(
            "facade classes",
            type ->
                type.getPackageName().equals("fusefolio")
                    && !type.isInterface()
                    && !type.isEnum()
                    && !type.isAssignableTo(Exception.class));
    noClasses()
        .that()
        .resideInAPackage("fusefolio.internal..")
        .should()
        .dependOnClassesThat(facade)
        .check(MAIN);
  }

  @Test
  void theSolverKnowsNothingOfFinanceTablesOrCharts() {
    noClasses()
        .that()
        .resideInAnyPackage(stage("problem"), stage("verify"), stage("solver"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            stage("file"),
            stage("series"),
            stage("estimate"),
            "tech.tablesaw..",
            "org.knowm..",
            "smile..")
        .check(MAIN);
  }

  @Test
  void theCertificateSharesOnlyTheProblemWithTheSolvers() {
    noClasses()
        .that()
        .resideOutsideOfPackage(stage("verify"))
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage(stage("verify"))
                .and(
                    DescribedPredicate.not(
                        JavaClass.Predicates.belongToAnyOf(
                            Verifier.class, Verdict.class, Proofs.class))))
        .check(MAIN);
    noClasses()
        .that()
        .resideInAPackage(stage("verify"))
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAnyPackage(stage("problem"), stage("linalg"))
                .and(
                    DescribedPredicate.describe(
                        "solve or judge", type -> !SHARED.contains(type.getSimpleName()))))
        .check(MAIN);
  }

  @Test
  void noStageKnowsATermButThoseThatEveryModelHas() {
    noClasses()
        .that()
        .resideInAPackage("fusefolio.internal..")
        .and()
        .resideOutsideOfPackage(stage("term"))
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.implement(Term.class)
                .and(
                    DescribedPredicate.not(
                        JavaClass.Predicates.belongToAnyOf(
                            WeightBounds.class,
                            TradingCosts.class,
                            Counts.class,
                            RiskLimit.class))))
        .check(MAIN);
  }

  @Test
  void reflectionAndJupyterStayInTheirPlaces() {
    noClasses()
        .that()
        .resideOutsideOfPackage(stage("jupyter"))
        .and()
        .doNotBelongToAnyOf(KernelChoice.class)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.lang.reflect..")
        .check(MAIN);
    noClasses()
        .that()
        .resideOutsideOfPackage(stage("jupyter"))
        .and()
        .doNotBelongToAnyOf(Displayable.class)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(stage("jupyter"))
        .check(MAIN);
  }
}
