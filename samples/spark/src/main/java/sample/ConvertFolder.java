package sample;

import io.giftiff.convert.ConvertOptions;
import io.giftiff.convert.Converter;
import io.giftiff.convert.Format;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Converts every file under a folder to TIFF, mirroring the folder. It records one line for each
 * file, with tabs between: {@code ok} or {@code failed}, the name, the executor, and any cause.
 */
public final class ConvertFolder {
  private static final int FILES_PER_TASK = 100;

  private ConvertFolder() {}

  /** Takes the folders for input, output and outcomes, on any file system that Hadoop knows. */
  public static void main(String[] args) throws IOException {
    if (args.length != 3) {
      System.err.println("usage: ConvertFolder INPUT OUTPUT OUTCOMES");
      System.exit(2);
    }
    Path input = new Path(args[0]);
    Path output = new Path(args[1]);
    try (JavaSparkContext spark = new JavaSparkContext(new SparkConf().setAppName("giftiff"))) {
      SerializableConfiguration hadoop = new SerializableConfiguration(spark.hadoopConfiguration());
      List<String> names = list(input, hadoop.value());
      int tasks = Math.max(spark.defaultParallelism(), names.size() / FILES_PER_TASK);
      spark
          .parallelize(names, tasks)
          .groupBy(name -> name.replaceFirst("\\.[^./]*$", "") + "." + Format.TIFF.suffix())
          .flatMap(
              group -> {
                List<String> sources = new ArrayList<>();
                group._2().forEach(sources::add);
                Path target = child(output, group._1());
                return sources.stream()
                    .map(
                        name ->
                            sources.size() > 1
                                ? outcome("failed", name, "another input has the same output")
                                : attempt(name, child(input, name), target, hadoop.value()))
                    .iterator();
              })
          .saveAsTextFile(args[2]);
    }
  }

  /** The files' names, relative to the folder. */
  private static List<String> list(Path folder, Configuration hadoop) throws IOException {
    FileSystem files = fileSystem(folder, hadoop);
    List<String> names = new ArrayList<>();
    Path root = files.makeQualified(folder);
    for (RemoteIterator<LocatedFileStatus> all = files.listFiles(root, true); all.hasNext(); ) {
      names.add(root.toUri().relativize(all.next().getPath().toUri()).getPath());
    }
    return names;
  }

  private static String attempt(String name, Path source, Path target, Configuration hadoop) {
    try {
      convert(source, target, hadoop);
      return outcome("ok", name, "");
    } catch (IOException e) {
      return outcome("failed", name, String.valueOf(e.getMessage()));
    }
  }

  /** Writes under another name first, so that a failed or repeated task leaves no partial file. */
  private static void convert(Path source, Path target, Configuration hadoop) throws IOException {
    FileSystem files = fileSystem(target, hadoop);
    Path partial = new Path(target.getParent(), "." + UUID.randomUUID());
    try {
      try (InputStream in = fileSystem(source, hadoop).open(source);
          OutputStream out = files.create(partial)) {
        new Converter(ConvertOptions.defaults()).convert(in, out, Format.TIFF);
      }
      files.delete(target, false);
      if (!files.rename(partial, target)) {
        throw new IOException("cannot write " + target);
      }
    } finally {
      files.delete(partial, false);
    }
  }

  private static String outcome(String result, String name, String cause) {
    return String.join("\t", result, plain(name), SparkEnv.get().executorId(), plain(cause));
  }

  private static String plain(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  /** A colon in the name is no URI scheme. */
  private static Path child(Path folder, String name) {
    return new Path(folder + "/" + name);
  }

  /** On a local disk, without Hadoop's checksum file beside each image. */
  private static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
    FileSystem files = path.getFileSystem(hadoop);
    return files instanceof LocalFileSystem local ? local.getRaw() : files;
  }
}
