package org.skep.harness;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Added to the deployment under test: settings from a file that is read at each look-up. */
public final class TestSettings implements ConfigSource {
  static final String FILE_PROPERTY = "harness.settings";

  static boolean covers(String name) {
    return name.startsWith("skep.") || name.startsWith("mp.jwt.");
  }

  /** The name as an environment variable, so that both spellings mean one setting. */
  static String key(String name) {
    return name.replaceAll("[^A-Za-z0-9]", "_").toUpperCase(Locale.ROOT);
  }

  @Override
  public String getValue(String name) {
    if (!covers(name)) {
      return null;
    }
    Properties settings = new Properties();
    try (Reader reader = Files.newBufferedReader(Path.of(System.getProperty(FILE_PROPERTY)))) {
      settings.load(reader);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return settings.getProperty(key(name));
  }

  @Override
  public Set<String> getPropertyNames() {
    return Set.of();
  }

  @Override
  public int getOrdinal() {
    return 1000;
  }

  @Override
  public String getName() {
    return "test settings";
  }
}
