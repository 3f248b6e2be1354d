package org.skep.harness;

import com.tngtech.archunit.core.domain.JavaAnnotation;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.properties.HasAnnotations;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The routes that the web module declares, read from its classes so that none can be forgotten. */
public final class Routes {
  private static final String REST = "jakarta.ws.rs.";

  private Routes() {}

  /** Each is like {@code GET /ixs/{content}}. */
  public static SortedSet<String> declared() {
    SortedSet<String> routes = new TreeSet<>();
    for (JavaClass type :
        new ClassFileImporter().importPath(Build.root().resolve("web-module/target/classes"))) {
      value(type, REST + "Path").ifPresent(base -> addResource(type, base.toString(), routes));
      value(type, "jakarta.websocket.server.ServerEndpoint")
          .ifPresent(path -> routes.add("GET " + path));
      value(type, "jakarta.servlet.annotation.WebServlet").stream()
          .flatMap(paths -> Stream.of((Object[]) paths))
          .forEach(path -> routes.add("GET " + plain(path.toString())));
    }
    return routes;
  }

  private static void addResource(JavaClass type, String base, Set<String> routes) {
    for (var method : type.getAllMethods()) {
      Stream.of("GET", "POST", "PUT", "DELETE")
          .filter(verb -> method.isAnnotatedWith(REST + verb))
          .forEach(
              verb ->
                  routes.add(
                      verb + " " + plain(base + "/" + value(method, REST + "Path").orElse(""))));
    }
  }

  private static String plain(String template) {
    String path =
        template.replace("{spelling: peers?}", "peer").replaceAll("\\{(\\w+):[^}]*}", "{$1}");
    return ("/" + path).replaceAll("/+", "/").replaceFirst("(?<=.)/$", "");
  }

  private static Optional<Object> value(HasAnnotations<?> element, String annotation) {
    return element
        .tryGetAnnotationOfType(annotation)
        .flatMap((JavaAnnotation<?> found) -> found.get("value"));
  }
}
