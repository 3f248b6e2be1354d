package org.skep.web.site;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.skep.persistence.site.SiteMap;
import org.skep.protocol.json.Limits;
import org.skep.vocabulary.Refusal;

/**
 * What an uploaded file asks for.
 *
 * @param change makes the new sites from the current ones, which only a file of costs looks at
 * @param notes what was assumed, or passed over, in reading it
 */
public record SiteFile(UnaryOperator<SiteMap> change, List<String> notes) {
  private static final Pattern JSON_START = Pattern.compile("\\s*+(\\[\\s*+)?\\{");

  /**
   * Reads CSV or JSON. Tools mislabel both, so the content decides unless the file is declared as
   * CSV.
   */
  public static SiteFile read(
      byte[] bytes, boolean calledCsv, Optional<String> charset, Limits limits) {
    List<String> notes = new ArrayList<>();
    String text = FileText.decode(bytes, charset, notes::add);
    if (text.isBlank()) {
      throw Refusal.invalid(
          "body", "is empty; to remove all sites, send only the header line \"subnet,site\"");
    }
    if (!calledCsv && JSON_START.matcher(text).lookingAt()) {
      return new SiteFile(new SiteJson(limits).read(text), List.copyOf(notes));
    }
    SiteMap map = SiteCsv.read(text, limits, notes::add);
    return new SiteFile(current -> map, List.copyOf(notes));
  }
}
