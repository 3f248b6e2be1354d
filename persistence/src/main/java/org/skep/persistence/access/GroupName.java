package org.skep.persistence.access;

import org.skep.vocabulary.Scalar;
import org.skep.vocabulary.Text;

/** A group of a directory or an identity provider. Its case does not count. */
public record GroupName(String value) implements Scalar<String> {
  /** How a list of who is admitted names a group. */
  static final String PREFIX = "group:";

  public GroupName {
    value = Text.fold(value.strip());
  }
}
