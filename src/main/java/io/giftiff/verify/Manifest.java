package io.giftiff.verify;

import io.giftiff.plugin.Finding;
import io.giftiff.plugin.support.Findings;
import java.io.BufferedInputStream;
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
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The sizes and pixel digests of a collection's images, by file name. As a file it is text: a line
 * with the format's version, then a line of tab-separated values for each image.
 */
public final class Manifest {
  private static final String SIGNATURE = "giftiff manifest ";
  private static final int VERSION = 1;
  private static final String HEADINGS = "file\tpage\twidth\theight\tsha256";
  private static final int COLUMNS = 5;

  /**
   * A line of the manifest, without the file's name.
   *
   * @param page the number of a GIF's frame or a TIFF's directory, from 1. Version 1 counts masks
   *     and overviews too, and has only the first plane of a stack in one directory
   */
  private record Row(int page, int width, int height, String digest) {}

  /** The row of a file in which no image could be decoded. */
  private static final Row NO_IMAGE = new Row(0, 0, 0, "-");

  /** What follows a row's name. */
  private static final Pattern IMAGE =
      Pattern.compile("(\\d{1,9})\t(\\d{1,10})\t(\\d{1,10})\t([0-9a-fA-F]{64}|-)");

  private static final String BYTE_ORDER_MARK = "\ufeff";

  private final SortedMap<String, List<Row>> files = new TreeMap<>();

  /**
   * The other names that each recorded name may stand for, if a spreadsheet or a Windows editor has
   * saved it.
   */
  private final Map<String, List<String>> otherNames = new HashMap<>();

  /** The other way round: the recorded name for each of those. */
  private final Map<String, String> recordedNames = new HashMap<>();

  /** An empty manifest. */
  public Manifest() {}

  /**
   * Reads a manifest in UTF-8 or UTF-16, also with the quotes, padding and line ends that a
   * spreadsheet adds. The stream is not closed.
   *
   * @throws IOException naming the line that is wrong
   */
  public static Manifest read(InputStream in) throws IOException {
    BufferedInputStream bytes = new BufferedInputStream(in);
    Charset charset = ManifestText.charsetOf(bytes);
    LineNumberReader lines =
        new LineNumberReader(new InputStreamReader(bytes, charset.newDecoder()));
    Manifest manifest = new Manifest();
    try {
      checkSignature(values(nextRow(lines)));
      for (List<String> row = nextRow(lines); !row.isEmpty(); row = nextRow(lines)) {
        List<String> cells =
            row.subList(0, Math.min(row.size(), COLUMNS)); // more are a user's notes
        if (!values(cells).equalsIgnoreCase(HEADINGS)) {
          manifest.parseRow(cells, lines.getLineNumber());
        }
      }
    } catch (CharacterCodingException e) {
      throw new IOException("is not a manifest in " + charset + "; save it as UTF-8", e);
    }
    return manifest;
  }

  /** The cells of the next line that has any; none at the end. */
  private static List<String> nextRow(LineNumberReader lines) throws IOException {
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      boolean marked = lines.getLineNumber() == 1 && line.startsWith(BYTE_ORDER_MARK);
      List<String> cells = ManifestText.cells(marked ? line.substring(1) : line);
      if (!cells.isEmpty()) {
        return cells;
      }
    }
    return List.of();
  }

  private static String values(List<String> cells) {
    return cells.stream().map(ManifestText::value).collect(Collectors.joining("\t")).strip();
  }

  private static void checkSignature(String line) throws IOException {
    if (!line.startsWith(SIGNATURE)) {
      throw new IOException(
          "is not a manifest: it does not begin with '" + SIGNATURE + VERSION + "'");
    }
    if (!line.equals(SIGNATURE + VERSION)) {
      throw new IOException(
          "is a manifest of version "
              + line.substring(SIGNATURE.length()).strip()
              + "; this release reads version "
              + VERSION);
    }
  }

  private void parseRow(List<String> cells, int number) throws IOException {
    Matcher row = IMAGE.matcher(values(cells.subList(1, cells.size())));
    if (cells.get(0).isEmpty()
        || !row.matches()
        || Math.max(Long.parseLong(row.group(2)), Long.parseLong(row.group(3)))
            > Integer.MAX_VALUE) {
      throw new IOException(
          "line "
              + number
              + " is not a file, page, width, height and digest with tabs between them");
    }
    Row image =
        new Row(
            Integer.parseInt(row.group(1)),
            Integer.parseInt(row.group(2)),
            Integer.parseInt(row.group(3)),
            row.group(4).toLowerCase(Locale.ROOT));
    String name = ManifestText.name(cells.get(0));
    for (String other : ManifestText.otherNames(cells.get(0))) {
      if (!other.equals(name) && recordedNames.putIfAbsent(other, name) == null) {
        otherNames.computeIfAbsent(name, absent -> new ArrayList<>()).add(other);
      }
    }
    List<Row> images = files.computeIfAbsent(name, absent -> new ArrayList<>());
    if (!image.equals(NO_IMAGE)) {
      images.add(image);
    }
  }

  /** Writes the manifest as UTF-8, sorted by name. The stream is not closed. */
  public void write(OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    text.write(SIGNATURE + VERSION + "\n" + HEADINGS + "\n");
    for (Map.Entry<String, List<Row>> file : files.entrySet()) {
      String name = ManifestText.escaped(file.getKey());
      for (Row image : file.getValue().isEmpty() ? List.of(NO_IMAGE) : file.getValue()) {
        text.write(name + "\t" + image.page() + "\t" + image.width() + "\t" + image.height());
        text.write("\t" + image.digest() + "\n");
      }
    }
    text.flush();
  }

  /** Records the images in {@code report} under {@code name}, which has "/" between folders. */
  public void put(String name, Report report) {
    files.put(
        key(name),
        byRow(report).entrySet().stream()
            .map(
                row ->
                    new Row(
                        row.getKey(),
                        row.getValue().width(),
                        row.getValue().height(),
                        row.getValue().digest()))
            .toList());
  }

  /** Those of the images in {@code report} that have a row, by its page number. */
  private static SortedMap<Integer, Report.Image> byRow(Report report) {
    SortedMap<Integer, Report.Image> rows = new TreeMap<>();
    Stream.concat(report.images().stream(), report.subfiles().stream())
        .filter(image -> image.index() >= 0)
        .forEach(image -> rows.put(image.index() + 1, image));
    return rows;
  }

  /** The recorded names, sorted. */
  public Set<String> names() {
    return Collections.unmodifiableSet(files.keySet());
  }

  /**
   * How the file called {@code name} differs from its record.
   *
   * @param report null if the file is missing
   */
  public List<Finding> compare(String name, @Nullable Report report) {
    List<Row> expected = files.get(recordedName(name));
    if (expected == null || report == null) {
      return List.of(
          report == null
              ? FileRule.MISSING.at(0, 0, "the file is in the manifest, but was not found")
              : FileRule.UNLISTED.at(0, 0, "the file is not in the manifest"));
    }
    List<Finding> differences = new ArrayList<>();
    Map<Integer, Report.Image> found = byRow(report);
    if (!found.keySet().equals(expected.stream().map(Row::page).collect(Collectors.toSet()))) {
      differences.add(
          FileRule.PAGES_DIFFER.at(
              0,
              0,
              found.size() + " images were decoded, and the manifest has " + expected.size()));
    }
    for (Row recorded : expected) {
      Report.Image image = found.get(recorded.page());
      if (image == null) {
        continue;
      }
      Findings place = new Findings(differences::add, image.page()).about(image.part());
      if (image.width() != recorded.width() || image.height() != recorded.height()) {
        place.report(
            FileRule.SIZE_DIFFERS,
            0,
            "the image is "
                + image.width()
                + "x"
                + image.height()
                + ", not "
                + recorded.width()
                + "x"
                + recorded.height());
      } else if (!image.digest().equals(recorded.digest())) {
        place.report(FileRule.PIXELS_DIFFER, 0, "the pixels are not those in the manifest");
      }
    }
    return differences;
  }

  /** The name under which the file {@code name} is recorded. An exact match is preferred. */
  String recordedName(String name) {
    String key = key(name);
    return files.containsKey(key) ? key : recordedNames.getOrDefault(key, key);
  }

  boolean lists(String name) {
    return files.containsKey(recordedName(name));
  }

  /** The {@code recorded} name, and then the other names that it may stand for. */
  Stream<String> readingsOf(String recorded) {
    return Stream.concat(
        Stream.of(recorded), otherNames.getOrDefault(recorded, List.of()).stream());
  }

  /** macOS gives accented names decomposed, and other systems composed. */
  static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }
}
