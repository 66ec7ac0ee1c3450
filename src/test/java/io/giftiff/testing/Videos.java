package io.giftiff.testing;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadata;
import org.w3c.dom.Element;

/** Makes YUV4MPEG2 streams, and reads which of their frames an animation shows. */
public final class Videos {
  private Videos() {}

  /** A stream with the {@code parameters} in its header, and these frames' samples. */
  public static byte[] stream(String parameters, int[]... frames) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(("YUV4MPEG2 " + parameters + "\n").getBytes(StandardCharsets.US_ASCII));
    for (int[] samples : frames) {
      out.writeBytes("FRAME\n".getBytes(StandardCharsets.US_ASCII));
      Arrays.stream(samples).forEach(out::write);
    }
    return out.toByteArray();
  }

  /** A gray video of 16 by 16 pixels at {@code fps}, in which each frame's level is its index. */
  public static byte[] counting(int frames, int fps) {
    return stream(
        "W16 H16 F" + fps + ":1 Cmono",
        IntStream.range(0, frames)
            .mapToObj(index -> IntStream.range(0, 256).map(pixel -> index).toArray())
            .toArray(int[][]::new));
  }

  /** A gray video that is made as it is read, in which a bright bar moves down. */
  public static InputStream generated(int width, int height, int frames) {
    Iterator<InputStream> parts =
        IntStream.rangeClosed(0, frames)
            .<InputStream>mapToObj(
                number -> {
                  if (number == 0) {
                    return new ByteArrayInputStream(
                        stream("W" + width + " H" + height + " F30:1 C420jpeg XCOLORMATRIX=BT709"));
                  }
                  byte[] frame = new byte[6 + width * height * 3 / 2];
                  Arrays.fill(frame, (byte) 128);
                  System.arraycopy("FRAME\n".getBytes(StandardCharsets.US_ASCII), 0, frame, 0, 6);
                  int top = 6 + 3 * number % (height - 9) * width;
                  Arrays.fill(frame, top, top + 9 * width, (byte) 220);
                  return new ByteArrayInputStream(frame);
                })
            .iterator();
    return new SequenceInputStream(
        new Enumeration<>() {
          @Override
          public boolean hasMoreElements() {
            return parts.hasNext();
          }

          @Override
          public InputStream nextElement() {
            return parts.next();
          }
        });
  }

  /** Each frame's milliseconds in a browser, as the JDK reads {@code gif}. */
  public static List<Integer> delays(byte[] gif) throws IOException {
    ImageReader reader = Plugins.JDK.reader("gif", gif);
    List<Integer> delays = new ArrayList<>();
    for (int index = 0; index < reader.getNumImages(true); index++) {
      Element control = node(reader, index, "GraphicControlExtension");
      int ticks = control == null ? 0 : Integer.parseInt(control.getAttribute("delayTime"));
      delays.add(ticks < 2 ? 100 : 10 * ticks);
    }
    return delays;
  }

  /** The frames of a GIF of a {@link #counting} video, each as its level and its time: "3:40". */
  public static String shown(byte[] gif) throws IOException {
    ImageReader reader = Plugins.JDK.reader("gif", gif);
    StringJoiner frames = new StringJoiner(" ");
    List<Integer> delays = delays(gif);
    for (int index = 0; index < delays.size(); index++) {
      frames.add((reader.read(index).getRGB(0, 0) & 0xff) + ":" + delays.get(index));
    }
    return frames.toString();
  }

  /** The node with {@code name} in the metadata of the image at {@code index}, or null. */
  public static Element node(ImageReader reader, int index, String name) throws IOException {
    IIOMetadata metadata = reader.getImageMetadata(index);
    return (Element)
        ((Element) metadata.getAsTree(metadata.getNativeMetadataFormatName()))
            .getElementsByTagName(name)
            .item(0);
  }
}
