package org.skep.harness;

import fish.payara.arquillian.container.payara.managed.PayaraMicroDeployableContainer;
import org.jboss.arquillian.container.spi.event.container.AfterStart;
import org.jboss.arquillian.container.spi.event.container.BeforeStop;
import org.jboss.arquillian.core.api.annotation.Observes;
import org.jboss.arquillian.core.spi.LoadableExtension;

/** Has Arquillian deploy once for the whole run, where it would boot Micro for each class. */
public final class SharedServerExtension implements LoadableExtension {
  @Override
  public void register(ExtensionBuilder builder) {
    builder.observer(Lifecycle.class);
  }

  /** Arquillian calls these around the suite. */
  public static final class Lifecycle {
    public void deploy(@Observes AfterStart event) {
      SharedServer.start((PayaraMicroDeployableContainer) event.getDeployableContainer());
    }

    public void undeploy(@Observes BeforeStop event) throws Exception {
      SharedServer.stop();
    }
  }
}
