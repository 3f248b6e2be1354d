package org.skep.ocmp;

import static org.skep.wire.ReplyChecks.json;
import static org.skep.wire.TestNames.unique;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;

/** The body of a registration: a valid sample of each service, to be changed field by field. */
public record Entry(String body) {
  public static final String ALL = "/ixs";

  /** The least that updates a sample stream. */
  public static final String RENAME = "{\"owner-id\": \"studio\", \"title\": \"Renamed\"}";

  public static Entry file() {
    return sample(
        """
        {"content-type": "file", "piece-size": 16, "piece-num": 2,
         "files": [{"path": "manuals", "filename": "hive.pdf", "file-size": 20, "hashes": [
           {"fragment-id": "0", "hash": "first, and no SHA-1"},
           {"fragment-id": "1", "hash": "second"}]}]}""");
  }

  public static Entry multimediaStream() {
    return sample("{\"content-type\": \"stream\", \"piece-size\": 512, \"piece-num\": 0}");
  }

  public static Entry dataStream() {
    return sample("{\"piece-size\": 1, \"piece-num\": 0, \"desc\": \"hive weights, hourly\"}");
  }

  private static Entry sample(String service) {
    return new Entry(service)
        .with("title", unique("Sample"))
        .with("owner-id", "studio")
        .with("overlay-id", unique("foreign"))
        .with("oms-address", "oms.example");
  }

  public Entry with(String field, String text) {
    return new Entry(tree().put(field, text).toString());
  }

  /** The entry with the fields of this JSON object in place of its own. */
  public Entry with(String fields) {
    return new Entry(tree().setAll((ObjectNode) json(fields)).toString());
  }

  public Entry without(String... fields) {
    return new Entry(tree().remove(List.of(fields)).toString());
  }

  public String text(String field) {
    return tree().path(field).asText();
  }

  public HttpReply post(Http owner) {
    return owner.post(ALL, body);
  }

  /** Registers the entry, and gives its path. */
  public String register(Http owner) {
    return ALL + "/" + post(owner).expect(200).at("/content-id").asText();
  }

  private ObjectNode tree() {
    return (ObjectNode) json(body);
  }
}
