package fusefolio.internal.help;

/**
 * What the reference says of a public class, or of one of its methods.
 *
 * @param name the method's name, or for the class itself its own
 * @param call the call with its parameters, such as {@code maxHoldings(int most)}
 * @param topic empty if the class lists none for it
 */
public record Entry(String owner, String name, String call, String topic, String text) {
  boolean isClass() {
    return name.equals(owner);
  }

  public String title() {
    return isClass() ? owner : owner + "." + name;
  }
}
