package io.giftiff.cli;

import io.giftiff.convert.OutputFile;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Pipeline;
import io.giftiff.verify.FileSet;
import io.giftiff.verify.Manifest;
import io.giftiff.verify.Report;
import io.giftiff.verify.Verifier;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code giftiff verify}. */
@Command(
    name = "verify",
    description = "Decode GIFs and TIFFs, and report where they depart from their specifications.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  giftiff verify scan.tif",
      "  giftiff verify archive --record archive.tsv",
      "  giftiff verify restored --expect archive.tsv --junit report.xml"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class VerifyCommand extends ReadingCommand {
  /** A file as the user would name it, and what was found. */
  record Verdict(String file, Report report) {}

  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "Files, folders to search, or - for standard input.")
  private List<String> paths;

  @Option(names = "--json", description = "Print the findings as JSON.")
  private boolean json;

  @Option(names = "--junit", paramLabel = "FILE", description = "Also write a JUnit XML report.")
  private @Nullable String junit;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description = "Write a manifest of sizes and pixel digests.")
  private @Nullable String record;

  @Option(names = "--expect", paramLabel = "FILE", description = "Check against a manifest.")
  private @Nullable String expect;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Use at most N threads; by default, every core.")
  private @Nullable Integer threads;

  @Option(names = "--force", description = "Overwrite the report or the manifest if it exists.")
  private boolean force;

  private final List<Verdict> verdicts = new ArrayList<>();

  VerifyCommand(Console console) {
    super(console);
  }

  @Override
  public Integer call() throws IOException {
    checkOutputs();
    List<Path> roots = new ArrayList<>();
    for (String name : paths) {
      roots.add(path(name));
    }
    FileSet files = new FileSet(roots);
    Manifest manifest = new Manifest();
    if (expect != null) {
      try (InputStream in = open(expect)) {
        manifest = Manifest.read(in);
      } catch (IOException e) {
        return fail(expect, e);
      }
      files.alignWith(manifest, path(expect));
    }
    judge(files, manifest);
    if (verdicts.isEmpty()) {
      return fail(String.join(", ", paths), new IOException("holds no GIF or TIFF"));
    }
    if (record != null) {
      write(record, force, manifest::write);
    }
    if (junit != null) {
      write(junit, force, out -> JunitReport.write(verdicts, out));
    }
    return summarize();
  }

  /** Refuses before the work, which may take hours, and not after it. */
  private void checkOutputs() throws IOException {
    if (record != null && expect != null) {
      throw wrongCall("give --record or --expect, not both");
    }
    for (String output : Arrays.asList(record, junit)) {
      if (STANDARD.equals(output) && (json || Objects.equals(record, junit))) {
        throw wrongCall("only one result can go to standard output");
      }
      if (output != null && !output.equals(STANDARD)) {
        OutputFile.create(path(output), force).close();
      }
    }
  }

  private void judge(FileSet files, Manifest manifest) throws IOException {
    Parallelism parallelism = parallelism(threads);
    Verifier verifier = new Verifier(limits(), parallelism);
    Iterator<Path> judged = files.files().iterator();
    try (ProgressBar bar = new ProgressBar(console);
        Pipeline<Report> pipeline =
            new Pipeline<>(
                parallelism,
                report -> {
                  Path file = judged.next();
                  if (record != null) {
                    manifest.put(files.name(file), report);
                  }
                  take(
                      new Verdict(
                          file.toString(),
                          expect == null
                              ? report
                              : report.plus(manifest.compare(files.name(file), report))),
                      bar);
                  bar.show((double) verdicts.size() / files.files().size());
                })) {
      for (Path file : files.files()) {
        pipeline.submit(
            0,
            () ->
                file.toString().equals(STANDARD)
                    ? verifier.verify(console.in())
                    : verifier.verify(file));
      }
      pipeline.finish();
      for (String name : files.missingFrom(manifest)) {
        take(new Verdict(name, new Report(List.of(), manifest.compare(name, null))), bar);
      }
    }
  }

  private void take(Verdict verdict, ProgressBar bar) throws IOException {
    verdicts.add(verdict);
    for (Finding finding : printsText() ? verdict.report().findings() : List.<Finding>of()) {
      bar.hide();
      console.print(verdict.file() + ": " + line(finding));
    }
  }

  private boolean printsText() {
    return !json && !STANDARD.equals(record) && !STANDARD.equals(junit);
  }

  private int summarize() throws IOException {
    long failed = verdicts.stream().filter(verdict -> !verdict.report().passed()).count();
    if (json) {
      console.printJson(
          Json.object(
              "passed",
              verdicts.size() - failed,
              "failed",
              failed,
              "files",
              verdicts.stream().map(VerifyCommand::toJson).toList()));
    } else if (printsText()) {
      console.print(
          verdicts.size()
              + (verdicts.size() == 1 ? " file: " : " files: ")
              + (verdicts.size() - failed)
              + " pass, "
              + failed
              + " fail");
    }
    return failed == 0 ? SUCCESS : FAILURE;
  }

  static String line(Finding finding) {
    return severity(finding)
        + " "
        + finding.code()
        + (finding.page() > 0 ? ", page " + finding.page() : "")
        + ", byte "
        + finding.offset()
        + ": "
        + finding.message()
        + " ["
        + finding.section()
        + "]";
  }

  private static String severity(Finding finding) {
    return finding.severity().name().toLowerCase(Locale.ROOT);
  }

  private static Object toJson(Verdict verdict) {
    Report report = verdict.report();
    return Json.object(
        "file",
        verdict.file(),
        "passed",
        report.passed(),
        "images",
        report.images().stream()
            .map(
                image ->
                    Json.object(
                        "page",
                        image.page(),
                        "width",
                        image.width(),
                        "height",
                        image.height(),
                        "sha256",
                        image.digest()))
            .toList(),
        "findings",
        report.findings().stream()
            .map(
                finding ->
                    Json.object(
                        "code",
                        finding.code(),
                        "severity",
                        severity(finding),
                        "page",
                        finding.page(),
                        "offset",
                        finding.offset(),
                        "section",
                        finding.section(),
                        "message",
                        finding.message()))
            .toList());
  }
}
