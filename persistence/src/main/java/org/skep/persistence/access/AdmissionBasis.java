package org.skep.persistence.access;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.database.ColumnArrays;
import org.skep.persistence.database.Row;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.Identifier;
import org.skep.vocabulary.UserName;

/**
 * Records why a caller was admitted, so that a later rule can tell whether the caller is still
 * admitted.
 */
@Embeddable
public class AdmissionBasis {
  /**
   * An SQL condition for the admissions that a narrowed rule revokes. Its parameter is the rule's
   * list of ids.
   */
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

  /**
   * Returns the basis of an owner, an operator or, in a hybrid overlay, a key holder. No list
   * revokes it.
   */
  public static AdmissionBasis privileged() {
    return new AdmissionBasis(true, null);
  }

  /** Returns a basis that holds while the list has the id, or while the key stays the same. */
  public static AdmissionBasis as(Identifier id) {
    return new AdmissionBasis(false, id.value());
  }

  /** Returns a basis under the caller's name, if it has one. */
  public static AdmissionBasis of(Caller caller) {
    return new AdmissionBasis(false, caller.name().map(UserName::value).orElse(null));
  }

  public AdmissionBasis copy() {
    return new AdmissionBasis(privileged, admittedAs);
  }

  /** Whether it rests on a privilege, or on that entry's own key. */
  public boolean covers(ContentId entry) {
    return privileged || entry.value().equals(admittedAs);
  }
}
