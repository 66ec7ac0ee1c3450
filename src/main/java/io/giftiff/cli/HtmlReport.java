package io.giftiff.cli;

import io.giftiff.cli.support.Console;
import io.giftiff.plugin.Finding;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * One page about a run of {@code verify}, for people. It needs no script and no other file. Long
 * lists are plain text in closed parts, which a browser does not lay out until they are opened, and
 * which its search still finds.
 */
final class HtmlReport {
  /** The files in one closed part. */
  private static final int PART = 500;

  /** The findings with one code that are listed for a file; the rest are counted. */
  private static final int MOST_OF_A_CODE = 3;

  private static final String STYLE =
      """
      :root { color-scheme: light dark; font: 16px/1.45 system-ui, sans-serif }
      body { max-width: 64rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
      h2 { margin-top: 2rem } h3 { margin: 0; font-size: 1rem } p { margin: .25rem 0 }
      .totals { display: flex; flex-wrap: wrap; gap: .5rem 3rem; margin-top: 1rem }
      .totals b { display: block; font-size: 2rem; line-height: 1.1 }
      section { border-left: 4px solid #888; margin: 1rem 0; padding-left: 1rem }
      section.error { border-color: #d33 } section.violation { border-color: #d80 }
      .fail { color: #d33 } small { font-weight: normal; opacity: .75 }
      summary { cursor: pointer } details details { margin-left: 1rem }
      pre { font-size: .8rem; margin: .25rem 0 .75rem; white-space: pre-wrap }
      """;

  /** The findings with one code. */
  private static final class Group {
    final Finding example;
    final List<String> files = new ArrayList<>();
    long findings;

    Group(Finding example) {
      this.example = example;
    }
  }

  private final XMLStreamWriter html;

  private HtmlReport(XMLStreamWriter html) {
    this.html = html;
  }

  /** Writes the page about the {@code verdicts} of the call that {@code subject} describes. */
  static void write(String subject, List<Verdict> verdicts, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    try {
      new HtmlReport(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text))
          .page(subject, verdicts, explanations());
    } catch (XMLStreamException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
    text.flush();
  }

  /** What each code means, as the manual has it. */
  static Properties explanations() throws IOException {
    Properties explanations = new Properties();
    try (InputStream in = HtmlReport.class.getResourceAsStream("findings.properties")) {
      explanations.load(Objects.requireNonNull(in));
    }
    return explanations;
  }

  private void page(String subject, List<Verdict> verdicts, Properties explanations)
      throws XMLStreamException {
    List<Verdict> failed = verdicts.stream().filter(verdict -> !verdict.report().passed()).toList();
    String title =
        failed.isEmpty()
            ? "Every file passes"
            : count(failed.size(), "file") + (failed.size() == 1 ? " fails" : " fail");
    head(title);
    html.writeStartElement("body");
    element("h1", title);
    element("p", subject);
    start("div", "totals");
    total(verdicts.size(), "checked", "");
    total(verdicts.size() - failed.size(), "pass", "");
    total(failed.size(), "fail", failed.isEmpty() ? "" : "fail");
    total(
        verdicts.stream().mapToLong(verdict -> verdict.report().images().size()).sum(),
        "pages decoded",
        "");
    html.writeEndElement();
    List<Group> groups = groupsIn(verdicts);
    if (!groups.isEmpty()) {
      element("h2", "Findings");
      element(
          "p",
          "An error means that pixels cannot be decoded, or that a file is not as recorded. A violation breaks a rule, but the pixels can be decoded. A note does not fail a file.");
    }
    for (Group group : groups) {
      group(group, explanations.getProperty(group.example.code(), ""));
    }
    if (!failed.isEmpty()) {
      element("h2", "Failed files");
      parts(failed.stream().map(Verdict::file).toList(), index -> findingsOf(failed.get(index)));
    }
    html.writeEndDocument();
    html.flush();
  }

  private void head(String title) throws XMLStreamException {
    html.writeDTD("<!DOCTYPE html>");
    html.writeStartElement("html");
    html.writeAttribute("lang", "en");
    html.writeStartElement("head");
    html.writeEmptyElement("meta");
    html.writeAttribute("charset", "utf-8");
    html.writeEmptyElement("meta");
    html.writeAttribute("name", "viewport");
    html.writeAttribute("content", "width=device-width");
    element("title", "giftiff verify: " + title);
    html.writeStartElement("style");
    html.writeCharacters(STYLE);
    html.writeEndElement();
    html.writeEndElement();
  }

  /** The groups with the worst first, and among those the commonest. */
  private static List<Group> groupsIn(List<Verdict> verdicts) {
    Map<String, Group> groups = new TreeMap<>();
    for (Verdict verdict : verdicts) {
      Set<String> listed = new HashSet<>();
      for (Finding finding : verdict.report().findings()) {
        Group group = groups.computeIfAbsent(finding.code(), code -> new Group(finding));
        group.findings++;
        if (listed.add(finding.code())) {
          group.files.add(verdict.file());
        }
      }
    }
    return groups.values().stream()
        .sorted(
            Comparator.comparing((Group group) -> group.example.severity())
                .thenComparingInt(group -> group.files.size())
                .reversed())
        .toList();
  }

  private void total(long number, String label, String style) throws XMLStreamException {
    start("div", style);
    element("b", String.format(Locale.ROOT, "%,d", number));
    text(label);
    html.writeEndElement();
  }

  private void group(Group group, String explanation) throws XMLStreamException {
    Finding example = group.example;
    String severity = VerifyCommand.severity(example);
    start("section", severity);
    html.writeStartElement("h3");
    text(example.code() + " ");
    element(
        "small", severity + (example.section().equals("giftiff") ? "" : ", " + example.section()));
    html.writeEndElement();
    element("p", explanation);
    html.writeStartElement("details");
    element(
        "summary", count(group.findings, "finding") + " in " + count(group.files.size(), "file"));
    parts(group.files, index -> List.of());
    html.writeEndElement();
    html.writeEndElement();
  }

  /**
   * Lists {@code files}, each with the {@code details} for its index, in closed parts if they are
   * many.
   */
  private void parts(List<String> files, IntFunction<List<String>> details)
      throws XMLStreamException {
    boolean isLong = files.size() > PART;
    for (int from = 0; from < files.size(); from += PART) {
      int to = Math.min(files.size(), from + PART);
      if (isLong) {
        html.writeStartElement("details");
        element("summary", files.get(from) + " to " + files.get(to - 1));
      }
      html.writeStartElement("pre");
      for (int index = from; index < to; index++) {
        text(files.get(index));
        for (String line : details.apply(index)) {
          html.writeCharacters("\n    ");
          text(line);
        }
        html.writeCharacters("\n");
      }
      html.writeEndElement();
      if (isLong) {
        html.writeEndElement();
      }
    }
  }

  /** A line for each finding that fails the file of {@code verdict}. */
  private static List<String> findingsOf(Verdict verdict) {
    List<String> lines = new ArrayList<>();
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (Finding finding : verdict.report().findings()) {
      if (finding.severity() != Finding.Severity.NOTE
          && counts.merge(finding.code(), 1, Integer::sum) <= MOST_OF_A_CODE) {
        lines.add(VerifyCommand.line(finding));
      }
    }
    counts.values().removeIf(count -> count <= MOST_OF_A_CODE);
    counts.forEach(
        (code, count) -> lines.add("and " + (count - MOST_OF_A_CODE) + " more of " + code));
    return lines;
  }

  private static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  private void start(String name, String style) throws XMLStreamException {
    html.writeStartElement(name);
    html.writeAttribute("class", style);
  }

  private void element(String name, String content) throws XMLStreamException {
    html.writeStartElement(name);
    text(content);
    html.writeEndElement();
  }

  private void text(String content) throws XMLStreamException {
    html.writeCharacters(Console.printableInXml(content));
  }
}
