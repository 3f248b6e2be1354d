package org.skep.protocol.openapi;

import static org.eclipse.microprofile.openapi.OASFactory.createAPIResponse;
import static org.eclipse.microprofile.openapi.OASFactory.createAPIResponses;
import static org.eclipse.microprofile.openapi.OASFactory.createComponents;
import static org.eclipse.microprofile.openapi.OASFactory.createContent;
import static org.eclipse.microprofile.openapi.OASFactory.createInfo;
import static org.eclipse.microprofile.openapi.OASFactory.createMediaType;
import static org.eclipse.microprofile.openapi.OASFactory.createOpenAPI;
import static org.eclipse.microprofile.openapi.OASFactory.createOperation;
import static org.eclipse.microprofile.openapi.OASFactory.createParameter;
import static org.eclipse.microprofile.openapi.OASFactory.createPathItem;
import static org.eclipse.microprofile.openapi.OASFactory.createPaths;
import static org.eclipse.microprofile.openapi.OASFactory.createRequestBody;
import static org.eclipse.microprofile.openapi.OASFactory.createSchema;
import static org.eclipse.microprofile.openapi.OASFactory.createSecurityRequirement;
import static org.eclipse.microprofile.openapi.OASFactory.createSecurityScheme;
import static org.eclipse.microprofile.openapi.OASFactory.createServer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASModelReader;
import org.eclipse.microprofile.openapi.models.Components;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.PathItem;
import org.eclipse.microprofile.openapi.models.Paths;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;
import org.skep.protocol.Failure;
import org.skep.protocol.json.WireField;

/**
 * Builds what {@code /openapi} serves. The application server's own scan would not do: resources
 * read their bodies through the lenient reader, so their signatures do not show them.
 */
public final class ApiDescription implements OASModelReader {
  private static final String JSON = "application/json";
  private static final Pattern VARIABLE = Pattern.compile("\\{(\\w+)}");

  private final Components components = createComponents();
  private final Schemas schemas = new Schemas(components);
  private final Paths paths = createPaths();

  @Override
  public OpenAPI buildModel() {
    add("OMP", ProtocolRoutes.omp());
    add("PAMP", ProtocolRoutes.pamp());
    add("OCMP", ProtocolRoutes.ocmp());
    add("ORCP", ProtocolRoutes.orcp());
    add("HOMP", ProtocolRoutes.homp());
    add("Peer sync", ProtocolRoutes.sync());
    add("BitTorrent", ProtocolRoutes.bitTorrent());
    add("Administration", AdminRoutes.management());
    add("Console", AdminRoutes.console());
    OpenAPI api =
        createOpenAPI()
            .openapi("3.0.3")
            .info(
                createInfo()
                    .title("Skep")
                    .version("1")
                    .description("Managed peer-to-peer delivery"))
            .addServer(createServer().url("/"))
            .paths(paths)
            .components(components);
    for (String scheme : List.of("bearer", "basic")) {
      components.addSecurityScheme(
          scheme, createSecurityScheme().type(SecurityScheme.Type.HTTP).scheme(scheme));
      api.addSecurityRequirement(createSecurityRequirement().addScheme(scheme));
    }
    return api;
  }

  private void add(String tag, Stream<Route> routes) {
    for (Route route : routes.toList()) {
      if (!paths.hasPathItem(route.path())) {
        paths.addPathItem(route.path(), createPathItem());
      }
      paths
          .getPathItem(route.path())
          .setOperation(PathItem.HttpMethod.valueOf(route.method()), operation(route).addTag(tag));
    }
  }

  private Operation operation(Route route) {
    Operation operation = createOperation().summary(route.summary());
    VARIABLE
        .matcher(route.path())
        .results()
        .map(
            name ->
                parameter(name.group(1), Parameter.In.PATH, Schemas.plain(String.class))
                    .required(true))
        .forEach(operation::addParameter);
    if (route.method().equals("GET")) {
      // OpenAPI has no body for a GET, and the conditions work as parameters too.
      route.request().stream()
          .flatMap(ApiDescription::leaves)
          .collect(
              Collectors.toMap(
                  field -> field.names().get(0),
                  field -> field,
                  (first, later) -> first,
                  LinkedHashMap::new))
          .forEach(
              (name, field) ->
                  operation.addParameter(parameter(name, Parameter.In.QUERY, schemas.of(field))));
    } else {
      route
          .request()
          .ifPresent(
              message ->
                  operation.requestBody(
                      createRequestBody().content(content(JSON, schemas.of(message)))));
    }
    if (route.paged()) {
      Stream.of("after", "limit")
          .map(name -> parameter(name, Parameter.In.QUERY, Schemas.plain(long.class)))
          .forEach(operation::addParameter);
    }
    return operation.responses(
        createAPIResponses()
            .addAPIResponse("200", success(route))
            .addAPIResponse(
                "default",
                createAPIResponse()
                    .description("Refused, with the reason")
                    .content(content(JSON, schemas.of(Failure.class)))));
  }

  private APIResponse success(Route route) {
    APIResponse reply =
        createAPIResponse()
            .description(route.paged() ? "One page; a Link header names the next" : "Done");
    if (route.replies().isEmpty()) {
      return reply;
    }
    List<Schema> forms = route.replies().stream().map(this::schemaOf).toList();
    String type =
        route.replies().get(0) instanceof Route.Body.Other other ? other.mediaType() : JSON;
    return reply.content(
        content(type, forms.size() == 1 ? forms.get(0) : createSchema().anyOf(forms)));
  }

  private Schema schemaOf(Route.Body body) {
    if (body instanceof Route.Body.One one) {
      return schemas.of(one.message());
    }
    return body instanceof Route.Body.Many many
        ? Schemas.listOf(schemas.of(many.item()))
        : Schemas.plain(String.class).format("binary");
  }

  private static Stream<WireField> leaves(Class<?> message) {
    return WireField.of(message).stream()
        .filter(field -> !(field.element() && field.list()))
        .flatMap(field -> field.element() ? leaves(field.type()) : Stream.of(field));
  }

  private static Parameter parameter(String name, Parameter.In place, Schema schema) {
    return createParameter().name(name).in(place).schema(schema);
  }

  private static Content content(String mediaType, Schema schema) {
    return createContent().addMediaType(mediaType, createMediaType().schema(schema));
  }
}
