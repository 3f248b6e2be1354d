package org.skep.vocabulary;

/** Names a peer within an overlay. */
public record PeerId(String value) implements Identifier {
  private static final String MACHINE_MARK = "~";

  public PeerId {
    Identifier.check(value);
  }

  /** The id under which a user takes part from one of several machines. */
  public static PeerId ofMachine(UserName user, String machine) {
    return new PeerId(user + MACHINE_MARK + machine);
  }

  public boolean isMachineOf(UserName user) {
    return value.startsWith(user + MACHINE_MARK);
  }

  @Override
  public String toString() {
    return value;
  }
}
