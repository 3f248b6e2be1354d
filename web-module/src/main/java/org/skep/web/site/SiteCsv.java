package org.skep.web.site;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skep.persistence.site.Site;
import org.skep.persistence.site.SiteMap;
import org.skep.persistence.site.SiteMapBuilder;
import org.skep.protocol.json.Limits;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.RegionName;
import org.skep.vocabulary.SiteName;
import org.skep.vocabulary.Subnet;
import org.skep.vocabulary.Text;

/** Reads a table of subnets and their sites. A bad row is refused by its line and its value. */
final class SiteCsv {
  private static final int NAMED_IN_NOTE = 10;

  private final CsvLayout layout;
  private final CsvColumns columns;
  private final SiteMapBuilder map = SiteMap.builder();
  private final HeapBudget budget = new HeapBudget();
  private final List<String> unassigned = new ArrayList<>();
  private final CsvNames sites;
  private final CsvNames regions;

  private SiteCsv(CsvLayout layout, Limits limits) {
    this.layout = layout;
    sites = new CsvNames(limits);
    regions = new CsvNames(limits);
    columns = layout.columns();
  }

  static SiteMap read(String text, Limits limits, Consumer<String> notes) {
    SiteCsv table = new SiteCsv(CsvLayout.of(text), limits);
    CsvRows rows = new CsvRows(text, table.layout.separator());
    Stream.generate(rows::next)
        .takeWhile(Optional::isPresent)
        .flatMap(Optional::stream)
        .filter(table::holdsData)
        .forEachOrdered(table::add);
    return table.finish(notes);
  }

  /** Exports that were joined into one file repeat the header. */
  private boolean holdsData(CsvRow row) {
    boolean header = layout.hasHeader() && row.cells().equals(layout.first().cells());
    return row.line() >= layout.first().line() && !header && !row.isFiller();
  }

  private void add(CsvRow row) {
    checkShape(row);
    Subnet subnet = Refusal.naming(row.place() + ": subnet", () -> subnet(row));
    budget.takeFor(subnet);
    String siteCell = row.cell(columns.site());
    if (siteCell.isEmpty()) {
      if (!columns.fromDirectory()) {
        throw row.refuse("has no site for subnet " + Text.quote(subnet));
      }
      unassigned.add(subnet + " (" + row.place() + ")");
      return;
    }
    SiteName site = Refusal.naming(row.place() + ": site", () -> new SiteName(sites.in(siteCell)));
    budget.takeFor(site);
    Optional<RegionName> region =
        Refusal.naming(
            row.place() + ": region",
            () -> cell(row, columns.region()).map(regions::in).map(RegionName::new));
    Refusal.naming(row.place(), () -> map.site(new Site(site, region, List.of(subnet))));
  }

  private void checkShape(CsvRow row) {
    if (row.cells().size() > columns.width()) {
      throw row.refuse(
          "has a cell beyond the last column, %s; put quotation marks around a value with %s in it"
              .formatted(Text.quote(row.cell(columns.width())), Text.quote(layout.separator())));
    }
    for (String cell : row.cells()) {
      if (cell.lines().skip(1).anyMatch(this::resemblesRow)) {
        throw row.refuse("has a quotation mark that takes in the next rows: " + Text.quote(cell));
      }
    }
  }

  private boolean resemblesRow(String line) {
    List<String> cells = List.of(line.split(Pattern.quote(String.valueOf(layout.separator()))));
    return cells.size() > 1 && CsvRow.resemblesAddress(new CsvRow(0, cells).cell(columns.subnet()));
  }

  private Subnet subnet(CsvRow row) {
    String text = row.cell(columns.subnet());
    Optional<String> mask = cell(row, columns.mask()).filter(cell -> !cell.equals(text));
    if (mask.isEmpty()) {
      return new Subnet(text);
    }
    // A column called CIDR or Prefix may hold the length alone, or the whole subnet again.
    boolean whole = mask.get().indexOf('/') > 0;
    String address = text.replaceFirst("[/ ].*", "");
    Subnet masked = new Subnet(whole ? mask.get() : address + "/" + mask.get());
    boolean agree =
        address.equals(text)
            ? new IpAddress(address).equals(new IpAddress(masked.value().replaceFirst("/.*", "")))
            : new Subnet(text).equals(masked);
    if (!agree) {
      throw new IllegalArgumentException(
          Text.quote(text) + " disagrees with its mask " + Text.quote(mask.get()));
    }
    return masked;
  }

  private static Optional<String> cell(CsvRow row, OptionalInt column) {
    return column.stream().mapToObj(row::cell).filter(cell -> !cell.isEmpty()).findFirst();
  }

  private SiteMap finish(Consumer<String> notes) {
    if (sites.isEmpty() && !unassigned.isEmpty()) {
      throw Refusal.invalid("body", "gives no site to any subnet: " + some(unassigned));
    }
    if (layout.hasHeader()) {
      List<String> unused = columns.unusedIn(layout.first()).stream().map(Text::quote).toList();
      note(notes, "columns not read", unused);
    }
    note(notes, "subnets left out for having no site", unassigned);
    for (CsvNames names : List.of(sites, regions)) {
      note(notes, "names that may have lost a letter to an export in ASCII", names.damaged());
      note(notes, "names that look alike, and were kept apart", names.alike());
    }
    return map.build();
  }

  private static void note(Consumer<String> notes, String subject, List<String> items) {
    if (!items.isEmpty()) {
      notes.accept(subject + ": " + some(items));
    }
  }

  private static String some(List<String> items) {
    int more = items.size() - NAMED_IN_NOTE;
    return items.stream()
        .limit(NAMED_IN_NOTE)
        .collect(Collectors.joining(", ", "", more > 0 ? " and " + more + " more" : ""));
  }
}
