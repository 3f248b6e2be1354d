package org.skep.ejb.content;

import jakarta.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import org.skep.ejb.settings.Settings;
import org.skep.vocabulary.Refusal;

/** Carries out {@link IndexSwitch}. */
@IndexSwitch
@Interceptor
@Priority(Interceptor.Priority.APPLICATION)
public class IndexSwitchInterceptor {
  @Inject Settings settings;

  @AroundInvoke
  Object refuseIfOff(InvocationContext call) throws Exception {
    if (!settings.get(Settings.INDEX_ENABLED)) {
      throw new Refusal(Refusal.Kind.SWITCHED_OFF, "this server keeps no index");
    }
    return call.proceed();
  }
}
