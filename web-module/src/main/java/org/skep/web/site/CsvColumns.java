package org.skep.web.site;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.skep.vocabulary.Text;

/**
 * Says which column of a table holds which value.
 *
 * @param width the most cells that a row may have
 * @param fromDirectory whether it is Active Directory's list, in which a subnet may have no site
 */
record CsvColumns(
    int subnet, OptionalInt mask, int site, OptionalInt region, int width, boolean fromDirectory) {

  // These headings are in lower case and without punctuation. If a header has two of them, the one
  // listed first here wins.
  private static final List<String> SUBNET =
      words(
          "subnet subnets ipsubnet subnetcidr subnetaddress subnetprefix network networks"
              + " networkaddress networkid ipnetwork cidr cidrblock prefix ipprefix iprange range"
              + " ipaddress ip address subnetname");
  private static final List<String> MASK =
      words(
          "mask netmask subnetmask networkmask prefixlength masklength maskbits bits prefix cidr");
  private static final List<String> SITE =
      words("site sitename sites adsite siteobject sitecode siteid branch office location");
  private static final List<String> REGION = words("region regionname regions");

  /** Active Directory names a subnet by its prefix. Elsewhere a name is that of the site. */
  private static final List<String> NAME = words("name cn");

  private static final Pattern NOT_PART_OF_HEADING = Pattern.compile("\\([^()]*\\)|[^\\p{L}\\d]");
  private static final Pattern MASK_VALUE = Pattern.compile("/? ?\\d{1,3}|255(\\.\\d+){3}");

  /** The columns that the row names, if it is a header. */
  static Optional<CsvColumns> namedBy(CsvRow row) {
    List<String> headings = row.cells().stream().map(CsvColumns::fold).toList();
    Set<Integer> taken = new HashSet<>();
    boolean fromDirectory = Collections.disjoint(headings, SUBNET);
    OptionalInt subnet = take(headings, fromDirectory ? NAME : SUBNET, taken);
    OptionalInt site = take(headings, Collections.disjoint(headings, SITE) ? NAME : SITE, taken);
    if (subnet.isEmpty() || site.isEmpty() || row.firstAddress().isPresent()) {
      return Optional.empty();
    }
    OptionalInt mask = take(headings, MASK, taken);
    OptionalInt region = take(headings, REGION, taken);
    for (int column : taken) {
      if (headings.lastIndexOf(headings.get(column)) != column) {
        throw row.refuse("has two columns called " + Text.quote(row.cell(column)));
      }
    }
    return Optional.of(
        new CsvColumns(
            subnet.getAsInt(), mask, site.getAsInt(), region, headings.size(), fromDirectory));
  }

  /** The columns of a table without a header: a subnet and perhaps its mask, a site, a region. */
  static CsvColumns shownBy(CsvRow row, int subnet) {
    boolean masked =
        !row.cell(subnet).contains("/") && MASK_VALUE.matcher(row.cell(subnet + 1)).matches();
    int width = masked ? 4 : 3;
    if (subnet > 1 || row.cells().size() > width) {
      throw row.refuse(
          "needs a header above it, such as \"subnet,site,region\", to tell what is what in "
              + row.quoted());
    }
    return new CsvColumns(
        subnet,
        masked ? OptionalInt.of(subnet + 1) : OptionalInt.empty(),
        subnet == 0 ? width - 2 : 0,
        OptionalInt.of(width - 1),
        width,
        false);
  }

  /** The headings of the columns that are not read. */
  List<String> unusedIn(CsvRow header) {
    return IntStream.range(0, width)
        .filter(i -> i != subnet && i != site && i != mask.orElse(-1) && i != region.orElse(-1))
        .mapToObj(header::cell)
        .filter(heading -> !heading.isEmpty())
        .toList();
  }

  private static OptionalInt take(List<String> headings, List<String> names, Set<Integer> taken) {
    OptionalInt column =
        names.stream()
            .mapToInt(headings::indexOf)
            .filter(index -> index >= 0 && !taken.contains(index))
            .findFirst();
    column.ifPresent(taken::add);
    return column;
  }

  private static String fold(String heading) {
    return NOT_PART_OF_HEADING.matcher(heading).replaceAll("").toLowerCase(Locale.ROOT);
  }

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }
}
