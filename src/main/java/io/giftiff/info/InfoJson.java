package io.giftiff.info;

import io.giftiff.format.Description;
import io.giftiff.plugin.support.LazyList;
import java.awt.Dimension;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A file's description as maps, lists, strings and numbers. Scripts rely on the member names. */
public final class InfoJson {
  private InfoJson() {}

  /**
   * The object for the file {@code name}. Its pages are made one at a time, as they are written.
   */
  public static Map<String, Object> of(String name, FileInfo info) {
    Map<String, Object> file = new LinkedHashMap<>();
    file.put("file", name);
    file.put("format", info.format().name());
    file.put("bytes", info.bytes());
    Description.Animation animation = info.description().animation();
    if (animation != null) {
      if (animation.version() != null) {
        file.put("version", animation.version());
      }
      putSize(file, animation.canvas());
      animation.repeats().ifPresent(repeats -> file.put("loop", repeats));
      file.put("durationMs", info.durationMillis());
      file.put("comments", animation.comments());
    }
    Description.Container container = info.description().container();
    if (container != null) {
      file.put("bigTiff", container.big());
      file.put("byteOrder", InfoText.words(container.order()));
    }
    List<Description.Image> images = info.description().images();
    file.put("pages", new LazyList<>(images.size(), index -> page(index + 1, images.get(index))));
    file.put("warnings", info.warnings());
    return file;
  }

  private static Map<String, Object> page(int number, Description.Image image) {
    Map<String, Object> page = new LinkedHashMap<>();
    page.put("page", number);
    putSize(page, image.size());
    page.put("compression", image.compression());
    if (!image.bits().isEmpty()) {
      page.put("bitsPerSample", image.bits());
    }
    if (!FileInfo.dpi(image).isEmpty()) {
      page.put("dpi", FileInfo.dpi(image));
    }
    page.put("orientation", image.orientation().code());
    Description.Frame frame = image.frame();
    if (frame != null) {
      page.put("left", frame.corner().x);
      page.put("top", frame.corner().y);
      page.put("colors", frame.colors());
      page.put("delayMs", frame.delay().toMillis());
      page.put("disposal", frame.disposal());
      page.put("transparent", frame.transparent());
      page.put("interlaced", frame.interlaced());
    }
    if (image.directory() != null) {
      putDirectory(page, image.directory());
      List<Description.Image> subfiles = FileInfo.subfiles(image);
      page.put(
          "subfiles", new LazyList<>(subfiles.size(), index -> page(number, subfiles.get(index))));
    }
    return page;
  }

  private static void putDirectory(Map<String, Object> page, Description.Directory directory) {
    Description.Storage storage = directory.storage();
    if (storage != null) {
      page.put("photometric", storage.photometric());
      page.put("sampleFormat", storage.sampleFormat());
      page.put("alpha", storage.alpha());
      page.put(storage.tiled() ? "tile" : "strip", sides(storage.chunk()));
    }
    if (directory.error() != null) {
      page.put("error", directory.error());
    }
    if (directory.index() >= 0) {
      page.put("directory", directory.index());
    }
    page.put("role", directory.role());
    if (!directory.part().isEmpty()) {
      page.put("part", directory.part());
    }
    page.put("mask", directory.mask());
    page.put("overviews", directory.overviews().stream().map(InfoJson::sides).toList());
    page.put("planes", directory.planes());
    Description.Place place = directory.place();
    if (place != null) {
      if (place.extent() != null) {
        page.put("extent", FileInfo.corners(place.extent()));
      }
      place.epsgCode().ifPresent(code -> page.put("epsg", code));
    }
    page.put("tags", tags(directory.tags()));
  }

  private static List<Map<String, Object>> tags(List<Description.Tag> tags) {
    return tags.stream().map(InfoJson::tag).toList();
  }

  private static Map<String, Object> tag(Description.Tag tag) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("number", tag.number());
    json.put("name", tag.name());
    if (tag.directories().isEmpty()) {
      json.put("type", tag.type());
      json.put("count", tag.count());
      json.put("values", tag.values().stream().map(FileInfo::number).toList());
    } else {
      json.put("directories", tag.directories().stream().map(InfoJson::tags).toList());
    }
    return json;
  }

  private static void putSize(Map<String, Object> json, Dimension size) {
    json.put("width", size.width);
    json.put("height", size.height);
  }

  private static List<Integer> sides(Dimension size) {
    return List.of(size.width, size.height);
  }
}
