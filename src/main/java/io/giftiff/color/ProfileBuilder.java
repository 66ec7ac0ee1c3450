package io.giftiff.color;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Builds an ICC profile of version 2 (ICC.1:2001-04) from tone curves, a white point and primaries.
 */
public final class ProfileBuilder {
  private static final int HEADER = 128;

  /** The steps of a sampled curve. Every 8-bit level falls on one of its points. */
  private static final int CURVE_STEPS = 4 * 255;

  private static final double[] D50 = {0.9642, 1, 0.8249};

  /** From XYZ to the responses of the eye's cones, in which a white point is adapted. */
  private static final double[][] BRADFORD = {
    {0.8951, 0.2664, -0.1614}, {-0.7502, 1.7135, 0.0367}, {0.0389, -0.0685, 1.0296}
  };

  private ProfileBuilder() {}

  /** The x and y of sRGB's white, red, green and blue. */
  public static double[] srgbPoints() {
    return new double[] {0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06};
  }

  /** The profile of gray with the gamma {@code exponent}; empty if that is close enough to sRGB. */
  public static byte[] gray(double exponent) {
    return meansSrgb(exponent) ? new byte[0] : assemble("GRAY", Map.of("kTRC", curve(exponent)));
  }

  /**
   * The profile of gray whose tone curve {@code toLight} maps levels to light, both from 0 to 1.
   */
  public static byte[] gray(DoubleUnaryOperator toLight) {
    return assemble("GRAY", Map.of("kTRC", curve(toLight)));
  }

  /**
   * An RGB profile; empty if the numbers stand for sRGB, or if the primaries enclose no colours.
   *
   * @param exponents of red, green and blue
   * @param points the x and y of white, red, green and blue
   */
  public static byte[] rgb(double[] exponents, double[] points) {
    double[] srgb = srgbPoints();
    if (Arrays.stream(exponents).allMatch(ProfileBuilder::meansSrgb)
        && IntStream.range(0, srgb.length).allMatch(i -> Math.abs(points[i] - srgb[i]) < 0.01)) {
      return new byte[0];
    }
    return rgb(Arrays.stream(exponents).mapToObj(ProfileBuilder::curve).toList(), points);
  }

  /**
   * An RGB profile with the tone curve {@code toLight}, and the x and y of white, red, green and
   * blue in {@code points}.
   */
  public static byte[] rgb(DoubleUnaryOperator toLight, double[] points) {
    return rgb(Collections.nCopies(3, curve(toLight)), points);
  }

  private static byte[] rgb(List<byte[]> curves, double[] points) {
    double[] white = Arrays.stream(xyz(points[0], points[1])).map(v -> v / points[1]).toArray();
    double[][] primaries = {
      xyz(points[2], points[3]), xyz(points[4], points[5]), xyz(points[6], points[7])
    };
    double[] strengths = solve(transposed(primaries), white);
    if (!Arrays.stream(strengths).allMatch(Double::isFinite)) {
      return new byte[0];
    }
    double[] from = times(BRADFORD, white);
    double[] to = times(BRADFORD, D50);
    Map<String, byte[]> tags = new TreeMap<>();
    for (int i = 0; i < 3; i++) {
      double[] cones = times(BRADFORD, primaries[i]);
      for (int cone = 0; cone < 3; cone++) {
        cones[cone] *= strengths[i] * to[cone] / from[cone];
      }
      tags.put("rgb".charAt(i) + "XYZ", color(solve(BRADFORD, cones)));
      tags.put("rgb".charAt(i) + "TRC", curves.get(i));
    }
    return assemble("RGB ", tags);
  }

  /** A gamma near 2.2 is how programs such as ImageMagick say sRGB. */
  private static boolean meansSrgb(double exponent) {
    return Math.abs(2.2 / exponent - 1) <= 0.05;
  }

  private static double[] xyz(double x, double y) {
    return new double[] {x, y, 1 - x - y};
  }

  private static double[] times(double[][] matrix, double[] vector) {
    return Arrays.stream(matrix)
        .mapToDouble(row -> row[0] * vector[0] + row[1] * vector[1] + row[2] * vector[2])
        .toArray();
  }

  private static double[][] transposed(double[][] matrix) {
    return IntStream.range(0, 3)
        .mapToObj(i -> new double[] {matrix[0][i], matrix[1][i], matrix[2][i]})
        .toArray(double[][]::new);
  }

  /** The vector that {@code matrix} maps to {@code result}, by Cramer's rule. */
  private static double[] solve(double[][] matrix, double[] result) {
    double[] vector = new double[3];
    for (int i = 0; i < 3; i++) {
      double[][] columns = transposed(matrix);
      columns[i] = result;
      vector[i] = determinant(columns) / determinant(matrix);
    }
    return vector;
  }

  private static double determinant(double[][] m) {
    return m[0][0] * (m[1][1] * m[2][2] - m[1][2] * m[2][1])
        - m[0][1] * (m[1][0] * m[2][2] - m[1][2] * m[2][0])
        + m[0][2] * (m[1][0] * m[2][1] - m[1][1] * m[2][0]);
  }

  private static byte[] curve(double exponent) {
    return tag("curv", 16)
        .putInt(1)
        .putChar((char) Math.min(0xffff, Math.round(exponent * 256)))
        .array();
  }

  @SuppressWarnings("ByteBufferBackingArray") // the buffer is new
  private static byte[] curve(DoubleUnaryOperator toLight) {
    // Two spare bytes keep the next tag on a four-byte boundary.
    ByteBuffer tag = tag("curv", 12 + 2 * (CURVE_STEPS + 1) + 2).putInt(CURVE_STEPS + 1);
    for (int step = 0; step <= CURVE_STEPS; step++) {
      tag.putChar((char) Math.round(0xffff * toLight.applyAsDouble((double) step / CURVE_STEPS)));
    }
    return tag.array();
  }

  @SuppressWarnings("ByteBufferBackingArray") // the buffer is new
  private static byte[] color(double[] xyz) {
    ByteBuffer tag = tag("XYZ ", 20);
    for (double value : xyz) {
      tag.putInt((int) Math.round(value * 65_536));
    }
    return tag.array();
  }

  private static ByteBuffer tag(String type, int size) {
    return ByteBuffer.allocate(size).put(ascii(type)).putInt(0);
  }

  private static byte[] assemble(String space, Map<String, byte[]> colorTags) {
    Map<String, byte[]> tags = new TreeMap<>(colorTags);
    // The description's Unicode and Macintosh forms take 78 more bytes, even when they are empty.
    tags.put("desc", tag("desc", 104).putInt(10).put(ascii("Converted")).array());
    tags.put("cprt", tag("text", 16).put(ascii("none")).array());
    tags.put("wtpt", color(D50));
    int next = HEADER + 4 + 12 * tags.size();
    ByteBuffer profile =
        ByteBuffer.allocate(next + tags.values().stream().mapToInt(tag -> tag.length).sum());
    profile
        .putInt(profile.limit())
        .putInt(0)
        .putInt(0x02400000)
        .put(ascii("mntr" + space + "XYZ "));
    profile.put(36, ascii("acsp")).put(68, color(D50), 8, 12);
    profile.position(HEADER).putInt(tags.size());
    for (Map.Entry<String, byte[]> tag : tags.entrySet()) {
      profile
          .put(ascii(tag.getKey()))
          .putInt(next)
          .putInt(tag.getValue().length)
          .put(next, tag.getValue());
      next += tag.getValue().length;
    }
    return profile.array();
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
