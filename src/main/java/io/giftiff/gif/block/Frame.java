package io.giftiff.gif.block;

/**
 * All that is needed to decode one image of a file.
 *
 * @param index counting from 0
 * @param table the colour table in force
 * @param dataOffset where the LZW code size stands, before the pixels' sub-blocks
 */
public record Frame(
    int index, Control control, Descriptor descriptor, ColorTable table, long dataOffset) {

  /** Its name in messages, such as "frame 1". */
  public String name() {
    return "frame " + (index + 1);
  }
}
