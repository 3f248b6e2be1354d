package org.skep.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.skep.harness.HttpReply;
import org.skep.harness.Routes;
import org.skep.harness.ServerTest;
import org.skep.omp.TestOverlay;

class OpenApiIT extends ServerTest {

  @Test
  void everyRouteIsDescribedAndNoOther() {
    List<String> described = new ArrayList<>();
    document()
        .get("paths")
        .properties()
        .forEach(
            path ->
                path.getValue()
                    .fieldNames()
                    .forEachRemaining(
                        method ->
                            described.add(method.toUpperCase(Locale.ROOT) + " " + path.getKey())));

    Set<String> api = Routes.declared();
    api.removeAll(List.of("GET /", "GET /console", "GET /console/*"));
    assertThat(described).containsExactlyInAnyOrderElementsOf(api);
  }

  @Test
  void everyReferenceLeadsToASchema() {
    JsonNode document = document();

    assertThat(document.findValuesAsText("$ref"))
        .hasSizeGreaterThan(100)
        .allSatisfy(
            reference ->
                assertThat(document.at(reference.substring(1) + "/type").asText())
                    .as(reference)
                    .isEqualTo("object"));
  }

  @Test
  void realRepliesFitTheirSchemas() {
    JsonNode document = document();
    TestOverlay overlay = TestOverlay.open(admin());

    assertFits(document, "/overlay_networks/{overlay}/peer", "post", overlay.join(admin(), "ada"));
    assertFits(document, "/overlay_networks/{overlay}", "get", admin().get(overlay.path()));
    for (String path :
        List.of("/admin/audit", "/admin/tokens", "/admin/edges", "/admin/whoami", "/homs")) {
      assertFits(document, path, "get", admin().get(path));
    }
  }

  private JsonNode document() {
    return anonymous()
        .header("Accept", "application/json")
        .get("/openapi?format=JSON")
        .expect(200)
        .json();
  }

  private static void assertFits(JsonNode document, String path, String method, HttpReply reply) {
    JsonNode schema =
        document
            .get("paths")
            .get(path)
            .at("/" + method + "/responses/200/content/application~1json/schema");
    assertFits(document, schema, reply.expect(200).json(), path);
  }

  private static void assertFits(JsonNode document, JsonNode given, JsonNode value, String place) {
    assertThat(given.isMissingNode()).as("no schema for " + place).isFalse();
    JsonNode schema =
        given.has("$ref") ? document.at(given.get("$ref").asText().substring(1)) : given;
    switch (schema.path("type").asText()) {
      case "object" -> {
        schema
            .path("required")
            .forEach(name -> assertThat(value.has(name.asText())).as(place + name).isTrue());
        value
            .properties()
            .forEach(
                field ->
                    assertFits(
                        document,
                        schema.path("properties").path(field.getKey()),
                        field.getValue(),
                        place + "/" + field.getKey()));
      }
      case "array" ->
          value.forEach(item -> assertFits(document, schema.path("items"), item, place));
      case "string" -> assertThat(value.isTextual()).as(place).isTrue();
      case "boolean" -> assertThat(value.isBoolean()).as(place).isTrue();
      case "integer", "number" -> assertThat(value.isNumber()).as(place).isTrue();
      default -> assertThat(schema.path("description").asText()).as(place).startsWith("Any");
    }
  }
}
