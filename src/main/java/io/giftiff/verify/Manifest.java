package io.giftiff.verify;

import io.giftiff.plugin.Finding;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The sizes and pixel digests of a collection's images, by file name. As a file it is text: a line
 * with the format's version, then a line of tab-separated values for each image.
 */
public final class Manifest {
  private static final String SIGNATURE = "giftiff manifest ";
  private static final int VERSION = 1;
  private static final String HEADINGS = "file\tpage\twidth\theight\tsha256";

  /** The row of a file in which no image could be decoded. */
  private static final Report.Image NO_IMAGE = new Report.Image(0, 0, 0, "-");

  private static final Pattern ROW =
      Pattern.compile("([^\t]+)\t(\\d{1,9})\t(\\d{1,10})\t(\\d{1,10})\t([0-9a-fA-F]{64}|-)\\s*");
  private static final Pattern ESCAPE = Pattern.compile("\\\\x([0-9a-f]{2})");

  private final SortedMap<String, List<Report.Image>> files = new TreeMap<>();

  /** An empty manifest. */
  public Manifest() {}

  /**
   * Reads a manifest, in UTF-8 or, with a byte order mark, UTF-16. The stream is not closed.
   *
   * @throws IOException naming the line that is wrong
   */
  public static Manifest read(InputStream in) throws IOException {
    BOMInputStream bytes =
        BOMInputStream.builder()
            .setInputStream(in)
            .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
            .get();
    Charset charset =
        bytes.hasBOM() ? Charset.forName(bytes.getBOMCharsetName()) : StandardCharsets.UTF_8;
    LineNumberReader lines =
        new LineNumberReader(new InputStreamReader(bytes, charset.newDecoder()));
    Manifest manifest = new Manifest();
    try {
      checkSignature(nextLine(lines));
      for (String line = nextLine(lines); line != null; line = nextLine(lines)) {
        if (!line.strip().equals(HEADINGS)) {
          manifest.parseRow(line, lines.getLineNumber());
        }
      }
    } catch (CharacterCodingException e) {
      throw new IOException("is not a manifest in " + charset + "; save it as UTF-8", e);
    }
    return manifest;
  }

  private static @Nullable String nextLine(BufferedReader lines) throws IOException {
    String line = lines.readLine();
    while (line != null && line.isBlank()) {
      line = lines.readLine();
    }
    return line;
  }

  private static void checkSignature(@Nullable String line) throws IOException {
    if (line == null || !line.startsWith(SIGNATURE)) {
      throw new IOException(
          "is not a manifest: it does not begin with '" + SIGNATURE + VERSION + "'");
    }
    if (!line.strip().equals(SIGNATURE + VERSION)) {
      throw new IOException(
          "is a manifest of version "
              + line.substring(SIGNATURE.length()).strip()
              + "; this release reads version "
              + VERSION);
    }
  }

  private void parseRow(String line, int number) throws IOException {
    Matcher row = ROW.matcher(line);
    if (!row.matches()
        || Math.max(Long.parseLong(row.group(3)), Long.parseLong(row.group(4)))
            > Integer.MAX_VALUE) {
      throw new IOException(
          "line "
              + number
              + " is not a file, page, width, height and digest with tabs between them");
    }
    String name =
        ESCAPE
            .matcher(row.group(1))
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
    Report.Image image =
        new Report.Image(
            Integer.parseInt(row.group(2)),
            Integer.parseInt(row.group(3)),
            Integer.parseInt(row.group(4)),
            row.group(5).toLowerCase(Locale.ROOT));
    List<Report.Image> images = files.computeIfAbsent(key(name), absent -> new ArrayList<>());
    if (!image.equals(NO_IMAGE)) {
      images.add(image);
    }
  }

  /** Writes the manifest as UTF-8, sorted by name. The stream is not closed. */
  public void write(OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    text.write(SIGNATURE + VERSION + "\n" + HEADINGS + "\n");
    for (Map.Entry<String, List<Report.Image>> file : files.entrySet()) {
      String name =
          Pattern.compile("[\\\\\\p{Cc}]")
              .matcher(file.getKey())
              .replaceAll(c -> "\\\\x" + HexFormat.of().toHexDigits((byte) c.group().charAt(0)));
      for (Report.Image image : file.getValue().isEmpty() ? List.of(NO_IMAGE) : file.getValue()) {
        text.write(
            name
                + "\t"
                + image.page()
                + "\t"
                + image.width()
                + "\t"
                + image.height()
                + "\t"
                + image.digest()
                + "\n");
      }
    }
    text.flush();
  }

  /** Records a file's images under a name, with "/" between folders. */
  public void put(String name, Report report) {
    files.put(key(name), report.images());
  }

  /** The recorded names, sorted. */
  public Set<String> names() {
    return Collections.unmodifiableSet(files.keySet());
  }

  /**
   * How a file differs from its record.
   *
   * @param report null if the file is missing
   */
  public List<Finding> compare(String name, @Nullable Report report) {
    List<Report.Image> expected = files.get(key(name));
    if (expected == null || report == null) {
      return List.of(
          report == null
              ? FileRule.MISSING.at(0, 0, "the file is in the manifest, but was not found")
              : FileRule.UNLISTED.at(0, 0, "the file is not in the manifest"));
    }
    List<Finding> differences = new ArrayList<>();
    Map<Integer, Report.Image> found =
        report.images().stream().collect(Collectors.toMap(Report.Image::page, image -> image));
    if (!found
        .keySet()
        .equals(expected.stream().map(Report.Image::page).collect(Collectors.toSet()))) {
      differences.add(
          FileRule.PAGES_DIFFER.at(
              0,
              0,
              found.size() + " images were decoded, and the manifest has " + expected.size()));
    }
    for (Report.Image recorded : expected) {
      Report.Image image = found.getOrDefault(recorded.page(), recorded);
      if (image.width() != recorded.width() || image.height() != recorded.height()) {
        differences.add(
            FileRule.SIZE_DIFFERS.at(
                image.page(),
                0,
                "the image is "
                    + image.width()
                    + "x"
                    + image.height()
                    + ", not "
                    + recorded.width()
                    + "x"
                    + recorded.height()));
      } else if (!image.digest().equals(recorded.digest())) {
        differences.add(
            FileRule.PIXELS_DIFFER.at(image.page(), 0, "the pixels are not those in the manifest"));
      }
    }
    return differences;
  }

  /** macOS gives accented names decomposed, and other systems composed. */
  static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }
}
