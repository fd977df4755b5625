package fusefolio.internal.orders;

/**
 * The money that today's orders must invest or raise.
 *
 * @param net the deposits less the withdrawals
 * @param reserve money that stays in cash, outside the plan
 * @param closes whether all is to be sold
 */
public record Flows(double net, double reserve, boolean closes) {
  public static final Flows NONE = new Flows(0, 0, false);

  public Flows plus(double money) {
    return new Flows(net + money, reserve, closes);
  }

  public Flows withReserve(double money) {
    return new Flows(net, money, closes);
  }

  public Flows closing() {
    return new Flows(net, reserve, true);
  }

  /** Returns what they add to the money that is planned for. */
  double planned() {
    return net - reserve;
  }
}
