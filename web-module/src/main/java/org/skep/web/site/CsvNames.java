package org.skep.web.site;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import org.skep.protocol.json.Limits;
import org.skep.vocabulary.Text;

/** The names in one column. As in Active Directory, case does not tell them apart. */
final class CsvNames {
  private static final Pattern DISTINGUISHED = Pattern.compile("(?i)CN ?=");
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern PUNCTUATION = Pattern.compile("[\\p{P}\\s]");

  private final Limits limits;
  private final NavigableSet<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  CsvNames(Limits limits) {
    this.limits = limits;
  }

  /** The name in a cell, as it was first spelt. */
  String in(String cell) {
    String composed = Normalizer.normalize(commonName(cell), Normalizer.Form.NFC);
    String name = SPACES.matcher(composed).replaceAll(" ");
    if (CsvRow.isSpreadsheetError(name) || (CsvRow.resemblesAddress(name) && name.contains("/"))) {
      throw new IllegalArgumentException("must be a name, but is " + Text.quote(name));
    }
    // Different names may have become identical when their characters were lost.
    if (name.contains("??") || name.contains("\uFFFD")) {
      throw new IllegalArgumentException(
          Text.quote(name) + " has lost characters; export the file again as UTF-8");
    }
    names.add(Names.checked(name, limits));
    return requireNonNull(names.floor(name));
  }

  boolean isEmpty() {
    return names.isEmpty();
  }

  /**
   * Returns, quoted, the names with a question mark, which PowerShell writes for a letter outside
   * ASCII.
   */
  List<String> damaged() {
    return names.stream().filter(name -> name.contains("?")).map(Text::quote).toList();
  }

  /** Returns, quoted, the pairs of names that may be one name mistyped. */
  List<String> alike() {
    Map<String, String> byLetters = new HashMap<>();
    List<String> pairs = new ArrayList<>();
    for (String name : names) {
      String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
      String other = byLetters.putIfAbsent(PUNCTUATION.matcher(plain).replaceAll(""), name);
      if (other != null) {
        pairs.add(Text.quote(other) + " and " + Text.quote(name));
      }
    }
    return pairs;
  }

  /** An object's own name, from {@code CN=Oslo,CN=Sites,CN=Configuration,...}. */
  private static String commonName(String cell) {
    if (!DISTINGUISHED.matcher(cell).lookingAt()) {
      return cell;
    }
    try {
      LdapName name = new LdapName(cell);
      if (name.getRdn(name.size() - 1).getValue() instanceof String own) {
        return own;
      }
      throw new InvalidNameException("the first part is binary");
    } catch (InvalidNameException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new IllegalArgumentException(Text.quote(cell) + " is not a distinguished name", e);
    }
  }
}
