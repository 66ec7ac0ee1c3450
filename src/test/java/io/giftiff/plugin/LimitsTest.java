package io.giftiff.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.text.Amounts;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Amounts as properties and flags spell them. */
class LimitsTest {
  @ParameterizedTest
  @CsvSource({
    "500, 500",
    "007K, 7168",
    "1.5m, 1572864",
    "0.3k, 307",
    "9999999999999999999g, 9223372036854775807"
  })
  void readsAnAmount(String text, long amount) {
    assertThat(Amounts.parse(text)).isEqualTo(amount);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0", "0k", "-1", "1.5", "0.0001k", "1.k", "2t"})
  void refusesWhatIsNoPositiveAmount(String text) {
    assertThatThrownBy(() -> Amounts.parse(text)).hasMessageContaining("not a positive number");
  }
}
