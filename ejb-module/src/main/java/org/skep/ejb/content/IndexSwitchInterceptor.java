package org.skep.ejb.content;

import jakarta.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import org.skep.ejb.settings.Settings;

/** Carries out {@link IndexSwitch}. */
@IndexSwitch
@Interceptor
@Priority(Interceptor.Priority.APPLICATION)
public class IndexSwitchInterceptor {
  @Inject Settings settings;

  @AroundInvoke
  Object refuseIfOff(InvocationContext call) throws Exception {
    settings.requireOn(Settings.INDEX_ENABLED);
    return call.proceed();
  }
}
