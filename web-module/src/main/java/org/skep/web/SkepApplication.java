package org.skep.web;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;
import java.util.Map;

/** The Recommendations put their routes at the root. */
@ApplicationPath("/")
public class SkepApplication extends Application {
  @Override
  public Map<String, Object> getProperties() {
    return Map.of(
        // Naming a JSON feature that does not exist keeps Payara's own JSON providers from being
        // registered.
        "jersey.config.jsonFeature", "Skep", "jersey.config.server.wadl.disableWadl", true);
  }
}
