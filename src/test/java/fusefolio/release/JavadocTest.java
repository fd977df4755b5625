package fusefolio.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

class JavadocTest {
  /** An override may inherit its text. A bare pointer to another member says nothing. */
  @Test
  void everyPublicMemberSaysWhatItDoes() throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    List<String> silent = new ArrayList<>();
    List<String> seen = new ArrayList<>();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8);
        Stream<Path> sources = Files.list(Path.of("src/main/java/fusefolio"))) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null,
                  files,
                  null,
                  null,
                  null,
                  files.getJavaFileObjectsFromPaths(sources.filter(Files::isRegularFile).toList()));
      for (CompilationUnitTree unit : task.parse()) {
        for (TreePath member : published(new TreePath(unit), unit.getTypeDecls()).toList()) {
          String text = Trees.instance(task).getDocComment(member);
          String name =
              unit.getSourceFile().getName()
                  + ": "
                  + member.getLeaf().toString().strip().lines().limit(2).toList();
          seen.add(name);
          if (text == null
              ? !name.contains("@Override")
              : text.strip().matches("(?s)(See|Does) \\{@link.*|")) {
            silent.add(name);
          }
        }
      }
    }
    assertThat(seen).hasSizeGreaterThan(400);
    assertThat(silent).isEmpty();
  }

  private static Stream<TreePath> published(TreePath parent, List<? extends Tree> members) {
    return members.stream()
        .filter(member -> !(member instanceof BlockTree))
        .filter(member -> parent.getLeaf().getKind() == Tree.Kind.INTERFACE || isPublic(member))
        .flatMap(
            member -> {
              TreePath path = new TreePath(parent, member);
              return Stream.concat(
                  Stream.of(path),
                  member instanceof ClassTree type
                      ? published(path, type.getMembers())
                      : Stream.empty());
            });
  }

  private static boolean isPublic(Tree member) {
    ModifiersTree modifiers =
        member instanceof ClassTree type
            ? type.getModifiers()
            : member instanceof MethodTree method
                ? method.getModifiers()
                : ((VariableTree) member).getModifiers();
    return modifiers.getFlags().contains(Modifier.PUBLIC);
  }
}
