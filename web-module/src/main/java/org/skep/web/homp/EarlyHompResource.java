package org.skep.web.homp;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Typed;
import jakarta.ws.rs.Path;

/** Serves HOMP to the clients of 2022 and 2023. */
@Path("homp-2023")
@ApplicationScoped
@Typed(EarlyHompResource.class)
public class EarlyHompResource extends HompResource {
  @Override
  Generation generation() {
    return Generation.EARLY;
  }
}
