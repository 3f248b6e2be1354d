package org.skep.ejb.monitoring;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.inject.Inject;
import java.lang.management.ManagementFactory;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import javax.management.StandardMBean;

/** Publishes the statistics over JMX for as long as the application is deployed. */
@Singleton
@Startup
@DependsOn("Bootstrap")
public class Jmx {
  private static final String NAME = "org.skep:type=Server";
  private static final Logger LOG = Logger.getLogger(Jmx.class.getName());

  @Inject Statistics statistics;

  @PostConstruct
  void show() {
    try {
      server()
          .registerMBean(
              new StandardMBean(statistics, StatisticsMXBean.class, true), new ObjectName(NAME));
    } catch (JMException e) {
      LOG.log(Level.WARNING, "The figures are missing from JMX", e);
    }
  }

  @PreDestroy
  void withdraw() {
    try {
      server().unregisterMBean(new ObjectName(NAME));
    } catch (JMException e) {
      LOG.log(Level.FINE, "The figures were not in JMX", e);
    }
  }

  private static MBeanServer server() {
    return ManagementFactory.getPlatformMBeanServer();
  }
}
