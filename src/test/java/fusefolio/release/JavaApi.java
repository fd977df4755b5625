package fusefolio.release;

import fusefolio.Plan;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lists the public types of the package {@code fusefolio}. Each has its inherited members too, so
 * moving one to a parent is no loss.
 */
final class JavaApi {
  private JavaApi() {}

  static List<String> facts() throws IOException, URISyntaxException {
    Path classes = Path.of(Plan.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (Files.isDirectory(classes)) {
      return facts(classes.resolve("fusefolio"), Plan.class.getClassLoader());
    }
    try (FileSystem jar = FileSystems.newFileSystem(classes)) {
      return facts(jar.getPath("fusefolio"), Plan.class.getClassLoader());
    }
  }

  /** Lists the classes in the folder of a top-level package. */
  static List<String> facts(Path folder, ClassLoader loader) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".class"))
          .<Class<?>>map(name -> load(folder.getFileName() + "." + name, loader))
          .filter(JavaApi::isVisible)
          .flatMap(type -> facts(type).stream().map(fact -> type.getName() + fact))
          .toList();
    }
  }

  private static Class<?> load(String file, ClassLoader loader) {
    try {
      return Class.forName(file.replaceFirst("\\.class$", ""), false, loader);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private static List<String> facts(Class<?> type) {
    List<String> facts = new ArrayList<>();
    facts.add(
        ": is "
            + (Modifier.isStatic(type.getModifiers()) ? "static " : "")
            + (type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class")
            + (" " + variables(type.getTypeParameters())).stripTrailing());
    boolean open = isOpen(type);
    if (open) {
      facts.add(": is open to subtypes");
    }
    for (Class<?> ancestor : lineage(type).toList()) {
      Stream.concat(
              Stream.ofNullable(ancestor.getGenericSuperclass()),
              Arrays.stream(ancestor.getGenericInterfaces()))
          .filter(parent -> !parent.equals(Object.class))
          .forEach(parent -> facts.add(": is a " + parent.getTypeName()));
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isVisible(constructor)) {
        String call = Modifier.isAbstract(type.getModifiers()) ? "super" : "new";
        facts.add(": " + access(constructor) + signature(constructor, call));
      }
    }
    for (Field field : fields(type)) {
      String typed = field.getGenericType().getTypeName() + " " + field.getName();
      facts.add(": " + access(field) + typed);
      if (!Modifier.isFinal(field.getModifiers())) {
        facts.add(": can assign " + field.getName());
      }
    }
    for (Method method : methods(type)) {
      String result = method.getGenericReturnType().getTypeName();
      String signature = signature(method, result + " " + method.getName());
      facts.add(": " + access(method) + signature);
      if (open && (method.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0) {
        facts.add(": can override " + signature);
      }
      if (open && Modifier.isAbstract(method.getModifiers())) {
        facts.add(Surface.REQUIRES + signature);
      }
    }
    return facts;
  }

  /** Returns the type and those of its ancestors that are ours. The JDK's vary with its version. */
  private static Stream<Class<?>> lineage(Class<?> type) {
    return Stream.concat(
        Stream.of(type),
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
            .filter(parent -> Objects.equals(parent.getClassLoader(), type.getClassLoader()))
            .flatMap(JavaApi::lineage));
  }

  private static List<Field> fields(Class<?> type) {
    return lineage(type)
        .flatMap(ancestor -> Arrays.stream(ancestor.getDeclaredFields()))
        .filter(JavaApi::isVisible)
        .toList();
  }

  /** Returns our visible methods and all that a subtype must write, but not those of Object. */
  private static List<Method> methods(Class<?> type) {
    return Stream.concat(
            lineage(type)
                .flatMap(ancestor -> Arrays.stream(ancestor.getDeclaredMethods()))
                .filter(method -> isVisible(method) && !isAbstractAndPublic(method)),
            Arrays.stream(type.getMethods()).filter(JavaApi::isAbstractAndPublic))
        .filter(
            method ->
                Arrays.stream(Object.class.getMethods())
                    .noneMatch(
                        common ->
                            common.getName().equals(method.getName())
                                && Arrays.equals(
                                    common.getParameterTypes(), method.getParameterTypes())))
        .toList();
  }

  private static boolean isAbstractAndPublic(Method method) {
    return Modifier.isAbstract(method.getModifiers()) && Modifier.isPublic(method.getModifiers());
  }

  private static boolean isOpen(Class<?> type) {
    return !type.isSealed()
        && !Modifier.isFinal(type.getModifiers())
        && (type.isInterface()
            || Arrays.stream(type.getDeclaredConstructors()).anyMatch(JavaApi::isVisible));
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(Member member) {
    return !member.isSynthetic() && isVisible(member.getModifiers());
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static String access(Member member) {
    int shown = Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC;
    return Modifier.toString(member.getModifiers() & shown) + " ";
  }

  private static String signature(Executable executable, String head) {
    String parameters = names(executable.getGenericParameterTypes(), ", ");
    Type[] checked =
        Arrays.stream(executable.getGenericExceptionTypes())
            .filter(
                thrown ->
                    !(thrown instanceof Class<?> type
                        && RuntimeException.class.isAssignableFrom(type)))
            .toArray(Type[]::new);
    return (variables(executable.getTypeParameters()) + " " + head).stripLeading()
        + "("
        + (executable.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + ")"
        + (checked.length == 0 ? "" : " throws " + names(checked, ", "));
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Arrays.stream(variables)
            .map(variable -> variable.getName() + " extends " + names(variable.getBounds(), " & "))
            .collect(Collectors.joining(", ", "<", ">"));
  }

  private static String names(Type[] types, String separator) {
    return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(separator));
  }
}
