package org.skep.persistence.access;

import org.skep.vocabulary.Scalar;
import org.skep.vocabulary.Text;

/** A group of a directory or an identity provider. Its case does not count. */
public record GroupName(String value) implements Scalar<String> {
  /** This prefix marks a group in a list of admitted ids. */
  static final String PREFIX = "group:";

  public GroupName {
    value = Text.fold(value.strip());
  }
}
