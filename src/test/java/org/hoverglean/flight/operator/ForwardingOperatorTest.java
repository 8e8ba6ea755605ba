package org.hoverglean.flight.operator;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ForwardingOperatorTest {
  /** One that was forgotten would fall to the interface's default, which does nothing. */
  @Test
  void everyCallReachesTheOtherOperator() throws ReflectiveOperationException {
    List<Method> reached = new ArrayList<>();
    Operator next =
        (Operator)
            Proxy.newProxyInstance(
                Operator.class.getClassLoader(),
                new Class<?>[] {Operator.class},
                (proxy, method, arguments) -> {
                  reached.add(method);
                  return method.getReturnType() == boolean.class ? true : null;
                });
    Operator forwarding = new ForwardingOperator(next) {};

    List<Method> all = List.of(Operator.class.getMethods());
    for (Method method : all) {
      method.invoke(
          forwarding,
          Stream.of(method.getParameterTypes())
              .map(type -> type == double.class ? 0.0 : null)
              .toArray());
    }

    assertThat(reached).isEqualTo(all);
  }
}
