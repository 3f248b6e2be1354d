package org.skep.web.console;

import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Digests;
import org.skep.vocabulary.Refusal;
import org.skep.web.http.Replies;

/** The console's files, which hold no data and so need no credentials. */
@WebServlet({"/console", "/console/*"})
public class ConsoleServlet extends HttpServlet {
  private static final Pattern OWN_FILE = Pattern.compile("(/[a-z-]+)+\\.(html|js|css|svg)");
  private static final String WEBJARS = "/META-INF/resources/webjars/";
  private static final Map<String, String> LIBRARIES =
      Map.of(
          "/lib/uplot.js", WEBJARS + "uplot/1.6.30/dist/uPlot.esm.js",
          "/lib/uplot.css", WEBJARS + "uplot/1.6.30/dist/uPlot.min.css",
          "/lib/d3.js", WEBJARS + "d3/7.9.0/dist/d3.min.js");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

  private static final Map<String, Asset> ASSETS = new ConcurrentHashMap<>();

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    if (request.getPathInfo() == null) {
      // The redirect is relative, so that it also works behind a proxy that adds a prefix.
      response.setStatus(HttpServletResponse.SC_FOUND);
      response.setHeader("Location", "console/");
      return;
    }
    String path = request.getPathInfo().equals("/") ? "/index.html" : request.getPathInfo();
    Optional<Asset> file = Optional.ofNullable(ASSETS.computeIfAbsent(path, ConsoleServlet::read));
    if (file.isEmpty()) {
      Replies.write(Refusal.notFound("file", path), response);
      return;
    }
    String tag = file.get().tag;
    response.setHeader("ETag", tag);
    response.setHeader("Cache-Control", "no-cache");
    response.setHeader("Content-Security-Policy", POLICY);
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setHeader("Referrer-Policy", "no-referrer");
    if (tag.equals(request.getHeader("If-None-Match"))) {
      response.setStatus(HttpServletResponse.SC_NOT_MODIFIED);
      return;
    }
    response.setContentType(
        TYPES.get(path.substring(path.lastIndexOf('.') + 1)) + ";charset=UTF-8");
    response.setContentLength(file.get().bytes.length);
    response.getOutputStream().write(file.get().bytes);
  }

  private static @Nullable Asset read(String path) {
    if (!LIBRARIES.containsKey(path) && !OWN_FILE.matcher(path).matches()) {
      return null;
    }
    try (InputStream file =
        ConsoleServlet.class.getResourceAsStream(LIBRARIES.getOrDefault(path, "/console" + path))) {
      return file == null ? null : new Asset(file.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class Asset {
    final byte[] bytes;
    final String tag;

    Asset(byte[] bytes) {
      this.bytes = bytes;
      this.tag = '"' + HexFormat.of().formatHex(Digests.sha256().digest(bytes), 0, 16) + '"';
    }
  }
}
