package fusefolio.internal.taxplan;

/**
 * One way out of a conflict: some variables are zero, one is at least so much, or a place in a
 * count is taken.
 *
 * @param raised the variable that has a floor, or −1
 * @param place the place that is taken, or −1
 */
record Restriction(int[] zero, int raised, double floor, int place) {
  static Restriction zero(int... variables) {
    return new Restriction(variables, -1, 0, -1);
  }

  static Restriction atLeast(int variable, double floor) {
    return new Restriction(new int[0], variable, floor, -1);
  }

  static Restriction taking(int place) {
    return new Restriction(new int[0], -1, 0, place);
  }
}
