package org.skep.persistence.access;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.database.ColumnArrays;
import org.skep.persistence.database.Row;
import org.skep.vocabulary.Identifier;
import org.skep.vocabulary.UserName;

/** On what grounds someone was admitted, so that a later rule can tell whether they still are. */
@Embeddable
public class AdmissionBasis {
  /** SQL for the passes that a narrowed rule voids. Its parameter is the rule's list of ids. */
  public static final String VOIDED =
      "not privileged and (admitted_as is null or admitted_as <> all (?))";

  private boolean privileged;

  @Column(name = "admitted_as")
  private @Nullable String admittedAs;

  protected AdmissionBasis() {}

  private AdmissionBasis(boolean privileged, @Nullable String admittedAs) {
    this.privileged = privileged;
    this.admittedAs = admittedAs;
  }

  public AdmissionBasis(Row row) throws SQLException {
    this(row.flag("privileged"), row.optionalText("admitted_as").orElse(null));
  }

  public void writeTo(ColumnArrays row) {
    row.flag("privileged", privileged).text("admitted_as", admittedAs);
  }

  /** An owner's, an operator's or, in a hybrid overlay, a key holder's. No list voids it. */
  public static AdmissionBasis privileged() {
    return new AdmissionBasis(true, null);
  }

  /** Valid for as long as a list holds the id, or the key stays the same. */
  public static AdmissionBasis as(Identifier id) {
    return new AdmissionBasis(false, id.value());
  }

  /** Under the caller's name, if it has one. */
  public static AdmissionBasis of(Caller caller) {
    return new AdmissionBasis(false, caller.name().map(UserName::value).orElse(null));
  }

  public AdmissionBasis copy() {
    return new AdmissionBasis(privileged, admittedAs);
  }
}
