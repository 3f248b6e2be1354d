package org.skep.ejb.choice;

/** Decides which peers beyond its own site a peer is given. */
public enum SteeringState {
  UNSTEERED("no sites are set, so it is given any peers"),
  OVERSEER("it is the overlay's owner or an operator, and is shown any peers"),
  OUTSIDE("it is in no site, so it fetches for itself from ways out and seeds"),
  WAY_OUT("it fetches for its site, so it alone is also given remote ways out and seeds"),
  INSIDE("its site has a way out or a seed, so it is given local peers only"),
  STALLED("it has made no progress, so it is also given a few remote helpers"),
  SEED("it is complete, so it is given local peers and the ways out of other sites");

  private final String reason;

  SteeringState(String reason) {
    this.reason = reason;
  }

  public String reason() {
    return reason;
  }
}
