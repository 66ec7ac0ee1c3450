package io.giftiff.info;

import io.giftiff.convert.Format;
import io.giftiff.gif.block.Control;
import io.giftiff.gif.block.Descriptor;
import io.giftiff.gif.block.Extension;
import io.giftiff.gif.block.Frame;
import io.giftiff.gif.block.GifFile;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.RandomInput;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.compression.JdkJpeg;
import io.giftiff.tiff.directory.DirectoryWalk;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.FieldType;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.TagSets;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.metadata.ImageMetadata;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.read.TiffFile;
import io.giftiff.tiff.write.Resolution;
import java.awt.Dimension;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;

/** A file's structure as maps, lists, strings and numbers. The names are the JSON output's. */
public final class FileInfo {
  private static final List<String> DISPOSALS =
      List.of("unspecified", "keep", "background", "previous", "previous");

  /** The values of a long field that are shown; its count says how many there are. */
  private static final int MOST_VALUES = 16;

  private final Limits limits;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Findings findings = new Findings(this::hear, 0);
  private final Map<String, Object> summary = new LinkedHashMap<>();
  private final List<Map<String, Object>> pages = new ArrayList<>();

  /**
   * Describes a file. A page whose directory makes no sense gets an "error" and spoils no other.
   */
  public FileInfo(RandomInput input, Limits limits) throws IOException {
    this.limits = limits;
    Format format = Format.ofContent(input.start());
    summary.put("format", format.name());
    summary.put("bytes", input.size());
    switch (format) {
      case GIF -> describeGif(new GifFile(input.stream(), findings, () -> limits));
      case TIFF -> describeTiff(input);
      default -> describeOther(input, format);
    }
  }

  /** What holds for the whole file. */
  public Map<String, Object> summary() {
    return summary;
  }

  public List<Map<String, Object>> pages() {
    return pages;
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private void hear(Finding finding) {
    if (finding.severity() != Finding.Severity.NOTE && warnings.size() < 100) {
      warnings.add(finding.toString());
    }
  }

  private Map<String, Object> addPage(int width, int height) {
    Map<String, Object> page = new LinkedHashMap<>();
    page.put("page", pages.size() + 1);
    page.put("width", width);
    page.put("height", height);
    pages.add(page);
    return page;
  }

  private void describeGif(GifFile file) throws IOException {
    Dimension canvas = file.screen().canvas(file.firstFrame().descriptor());
    summary.put("version", file.screen().version());
    summary.put("width", canvas.width);
    summary.put("height", canvas.height);
    List<String> comments = new ArrayList<>();
    long duration = 0;
    for (int index = 0, count = file.count(true); index <= count; index++) {
      for (Extension extension : file.extensions(index)) {
        extension.loopCount().ifPresent(loops -> summary.putIfAbsent("loop", loops));
        if (extension.label() == Extension.COMMENT && comments.size() < 100) {
          comments.add(Field.ofBytes(0, FieldType.ASCII, extension.data()).strings().get(0));
        }
      }
      Frame frame = file.frame(index);
      if (frame != null) {
        describeFrame(frame);
        duration += 10L * frame.control().delay();
      }
    }
    summary.put("durationMs", duration);
    summary.put("comments", comments);
  }

  private void describeFrame(Frame frame) {
    Descriptor area = frame.descriptor();
    Control control = frame.control();
    Map<String, Object> page = addPage(area.width(), area.height());
    page.put("left", area.left());
    page.put("top", area.top());
    page.put("colors", frame.table().size());
    page.put("bitsPerSample", List.of(frame.table().bits()));
    page.put("compression", "LZW");
    page.put("delayMs", 10 * control.delay());
    page.put(
        "disposal",
        control.disposal() < DISPOSALS.size() ? DISPOSALS.get(control.disposal()) : "undefined");
    page.put("transparent", control.transparent());
    page.put("interlaced", area.interlaced());
  }

  private void describeTiff(RandomInput input) throws IOException {
    try (TiffFile file = new TiffFile(input.stream(), 0, findings)) {
      summary.put("bigTiff", file.flavor().big());
      summary.put(
          "byteOrder",
          file.flavor().order() == ByteOrder.BIG_ENDIAN ? "big-endian" : "little-endian");
      for (int index = 0; file.chain().has(index, limits); index++) {
        describePage(file.page(index, limits));
      }
    }
  }

  private void describePage(Page stored) throws IOException {
    Fields fields = DirectoryWalk.load(stored.directory());
    Map<String, Object> page =
        addPage((int) fields.integer(Tags.WIDTH, 0), (int) fields.integer(Tags.HEIGHT, 0));
    page.put("compression", Compression.nameOf(fields.integer(Tags.COMPRESSION, 1)));
    try {
      Layout layout = stored.layout();
      page.put("photometric", words(layout.samples().photometric()));
      page.put("bitsPerSample", Arrays.stream(layout.samples().bits()).boxed().toList());
      page.put("sampleFormat", words(layout.samples().format()));
      page.put("alpha", layout.samples().alpha() >= 0);
      page.put(
          layout.tiled() ? "tile" : "strip", List.of(layout.chunkWidth(), layout.chunkHeight()));
    } catch (FormatException e) {
      page.put("error", e.finding().message());
    }
    putDpi(page, fields);
    page.put("tags", tags(fields, TagSets.PAGE));
  }

  private void describeOther(RandomInput input, Format format) throws IOException {
    ImageReader reader =
        format == Format.JPEG
            ? JdkJpeg.reader()
            : ImageIO.getImageReadersByFormatName(format.name()).next();
    try {
      reader.setInput(input.stream());
      Map<String, Object> page = addPage(reader.getWidth(0), reader.getHeight(0));
      page.put("compression", format == Format.PNG ? "Deflate" : format.name());
      Iterator<ImageTypeSpecifier> types = reader.getImageTypes(0);
      if (types.hasNext()) {
        page.put(
            "bitsPerSample",
            Arrays.stream(types.next().getSampleModel().getSampleSize()).boxed().toList());
        putDpi(page, ImageMetadata.fields(reader.getImageMetadata(0)));
      }
    } catch (RuntimeException e) { // the JDK's readers throw these on damaged files
      throw new IIOException("this " + format + " is damaged", e);
    } finally {
      reader.dispose();
    }
  }

  private static void putDpi(Map<String, Object> page, Fields fields) {
    double across = Resolution.dpi(fields, Tags.X_RESOLUTION);
    double down = Resolution.dpi(fields, Tags.Y_RESOLUTION);
    if (across > 0 && down > 0) {
      page.put(
          "dpi",
          List.of(
              number(Math.round(across * 100) / 100.0), number(Math.round(down * 100) / 100.0)));
    }
  }

  private static List<Map<String, Object>> tags(Fields fields, int pointerTag) {
    List<Map<String, Object>> tags = new ArrayList<>();
    for (Field field : fields) {
      Map<String, Object> tag = new LinkedHashMap<>();
      tag.put("number", field.tag());
      tag.put("name", TagSets.name(pointerTag, field.tag()));
      if (field.children().isEmpty()) {
        tag.put("type", field.type().name());
        tag.put("count", field.count());
        tag.put(
            "values",
            field.type() == FieldType.ASCII
                ? field.strings()
                : IntStream.range(0, Math.min(field.count(), MOST_VALUES))
                    .mapToObj(
                        i ->
                            field.type().isInteger()
                                ? (Object) field.integer(i)
                                : number(field.real(i)))
                    .toList());
      } else {
        tag.put(
            "directories",
            field.children().stream().map(child -> tags(child, field.tag())).toList());
      }
      tags.add(tag);
    }
    return tags;
  }

  /** Whole numbers lose their ".0", and what JSON cannot hold becomes text. */
  private static Object number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    return value == (long) value ? (Object) (long) value : (Object) value;
  }

  private static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
