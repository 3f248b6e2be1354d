package org.skep.web.admin;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import org.skep.ejb.insight.InsightService;
import org.skep.protocol.admin.Period;
import org.skep.vocabulary.SiteName;
import org.skep.web.http.Exchange;

/** Usage as CSV, for a spreadsheet. */
@Path("admin/usage")
@ApplicationScoped
public class UsageResource {
  /** A spreadsheet treats a cell that begins like this as a formula, even after spaces. */
  private static final Pattern FORMULA =
      Pattern.compile("^[\\s\\u00a0]*[=+\\-@\\uff1d\\uff0b\\uff0d\\uff20]");

  @Inject Exchange exchange;
  @Inject InsightService insight;

  @GET
  @Path("sites.csv")
  public Response bySite() throws IOException {
    int days =
        Math.min(requireNonNullElse(exchange.parameters(Period.InDays.class).days(), 30), 36_500);
    return csv(
        "sites",
        List.of("day", "from", "to", "basis", "bytes"),
        insight.usageBySite(exchange.caller(), days).stream()
            .map(
                each ->
                    List.of(
                        each.day(),
                        each.flow().source().map(SiteName::value).orElse(""),
                        each.flow().target().map(SiteName::value).orElse(""),
                        each.flow().measured() ? "measured" : "estimated",
                        each.bytes())));
  }

  @GET
  @Path("contents.csv")
  public Response byContent() throws IOException {
    return csv(
        "contents",
        List.of("content_id", "title", "uploaded_bytes", "downloaded_bytes", "completed_downloads"),
        insight.usageByContent(exchange.caller()).stream()
            .map(
                each ->
                    List.of(
                        each.label().content(),
                        each.label().title(),
                        each.uploaded(),
                        each.downloaded(),
                        each.downloads())));
  }

  private static Response csv(String name, List<String> header, Stream<List<?>> rows)
      throws IOException {
    // Without the byte-order mark, Excel reads the file in the local code page.
    StringBuilder text = new StringBuilder("\uFEFF");
    // Every text is quoted: where a semicolon separates, an unquoted one could begin a formula.
    CSVFormat format = CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.NON_NUMERIC).get();
    try (CSVPrinter out = new CSVPrinter(text, format)) {
      out.printRecord(header);
      out.printRecords(rows.map(row -> row.stream().map(UsageResource::inert).toList()));
    }
    return Response.ok(text.toString(), "text/csv;charset=UTF-8")
        .header(
            HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"skep-usage-" + name + ".csv\"")
        .build();
  }

  private static Object inert(Object cell) {
    return cell instanceof String text && FORMULA.matcher(text).find() ? "'" + text : cell;
  }
}
