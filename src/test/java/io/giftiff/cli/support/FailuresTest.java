package io.giftiff.cli.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class FailuresTest {
  @Test
  void namesTheFlagForALimitAnywhereAmongTheCauses() {
    IOException limit = new LimitException(Limits.Kind.PAGES, "too many");
    assertThat(Failures.describe("a.tif", new IOException("too many", new IOException(limit))))
        .isEqualTo("a.tif: too many; on the command line, use --max-pages");
  }
}
