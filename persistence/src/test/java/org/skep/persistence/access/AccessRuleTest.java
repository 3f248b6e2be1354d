package org.skep.persistence.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;

class AccessRuleTest {
  private static final Secret KEY = new Secret("hönig");

  @Test
  void aKeyedRuleAcceptsItsKeyAlone() {
    AccessRule rule = keyed(AccessRule.open(), KEY);

    assertThat(rule.accepts(KEY)).isTrue();
    assertThat(rule.accepts(new Secret("honig"))).isFalse();
    assertThat(AccessRule.open().accepts(KEY)).isFalse();
  }

  @Test
  void aKeyIsTheSameWhetherItsAccentsAreComposedOrNot() {
    assertThat(keyed(AccessRule.open(), KEY).accepts(new Secret("ho\u0308nig"))).isTrue();
  }

  @Test
  void aKeyIsNeededToBecomeKeyedButNotToStaySo() {
    AccessRule.Change keyless =
        new AccessRule.Change(
            Optional.of(AccessRule.Mode.KEYED), Optional.empty(), Optional.empty());

    assertThatThrownBy(() -> AccessRule.open().with(keyless, "auth.key"))
        .hasMessageStartingWith("auth.key: is required");
    assertThat(keyed(AccessRule.open(), KEY).with(keyless, "auth.key").accepts(KEY)).isTrue();
  }

  @Test
  void onlyARuleThatCanShutSomeoneOutNarrows() {
    AccessRule keyed = keyed(AccessRule.open(), KEY);
    AccessRule two = listed("ada", "bo");

    assertThat(keyed.narrows(AccessRule.open())).isTrue();
    assertThat(keyed(keyed, new Secret("new")).narrows(keyed)).isTrue();
    assertThat(listed("ada").narrows(two)).isTrue();
    assertThat(two.narrows(keyed)).isTrue();
    assertThat(keyed(keyed, KEY).narrows(keyed)).isFalse();
    assertThat(listed("ada", "bo", "cy").narrows(two)).isFalse();
    assertThat(AccessRule.open().narrows(two)).isFalse();
  }

  @Test
  void aChangeThatSaysNothingKeepsARuleClosed() {
    assertThat(listed("ada").with(AccessRule.Change.NONE, "key").listed())
        .containsExactly(new PeerId("ada"));
  }

  @Test
  void equalKeysAreStoredDifferently() {
    assertThat(SecretHashes.stretch(KEY)).isNotEqualTo(SecretHashes.stretch(KEY));
  }

  private static AccessRule keyed(AccessRule from, Secret key) {
    return from.with(
        new AccessRule.Change(Optional.empty(), Optional.of(key), Optional.empty()), "key");
  }

  private static AccessRule listed(String... ids) {
    Optional<List<PeerId>> listed = Optional.of(Stream.of(ids).map(PeerId::new).toList());
    return AccessRule.open()
        .with(new AccessRule.Change(Optional.empty(), Optional.empty(), listed), "key");
  }
}
