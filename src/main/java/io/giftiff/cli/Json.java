package io.giftiff.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;

/** JSON in plain ASCII, which is safe on any terminal and in any locale. */
final class Json {
  private Json() {}

  static String write(Object value) throws IOException {
    JsonFactory factory =
        new JsonFactoryBuilder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
    return JSON.builder(factory)
        .enable(JSON.Feature.PRETTY_PRINT_OUTPUT, JSON.Feature.WRITE_NULL_PROPERTIES)
        .build()
        .asString(value)
        .replace("\u007f", "\\u007f");
  }
}
