package io.giftiff.convert;

import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.RandomInput;
import io.giftiff.tiff.directory.DirectoryWalk;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.read.PageImage;
import io.giftiff.tiff.read.TiffFile;
import java.io.IOException;

/** A TIFF's pages, each decoded as it is pulled. */
final class TiffPageSource implements PageSource {
  private final TiffFile file;
  private final ConvertOptions options;

  TiffPageSource(RandomInput input, ConvertOptions options, Reporter reporter) throws IOException {
    this.file = new TiffFile(input.stream(), 0, new Findings(reporter::hear, 0));
    this.options = options;
  }

  @Override
  public int count() throws IOException {
    return file.chain().count(options.limits);
  }

  @Override
  public Page tiffPage(int index) throws IOException {
    return file.page(index, options.limits);
  }

  @Override
  public Picture read(int index) throws IOException {
    Page page = tiffPage(index);
    return new Picture(
        new PageImage(page, options.readParam()), DirectoryWalk.load(page.directory()), null);
  }

  @Override
  public void close() {
    file.close();
  }
}
