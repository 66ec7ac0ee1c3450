#!/usr/bin/env bash
# Draws one picture and has ImageMagick, libtiff and GDAL encode it. Run it in this folder.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

convert -size 75x50 gradient:'#2060c0'-'#ffe0a0' -fill '#ffc820' -draw 'circle 56,14 56,22' \
  -fill '#208040' -draw 'polygon 0,49 24,18 50,49' -fill '#c03020' -draw 'rectangle 52,34 68,46' \
  -depth 8 -strip PNG24:hills.png
convert hills.png -colorspace Gray -depth 8 -strip hills-gray.png
convert hills-gray.png -ordered-dither o4x4 -depth 1 -strip hills-bilevel.png
convert hills.png -density 300 -units PixelsPerInch -compress None "$work/rgb.tif"
convert hills-gray.png -compress None "$work/gray.tif"
convert hills-bilevel.png -compress Group4 "$work/bilevel.tif"

tiffcp -c lzw:2 -r 16 "$work/rgb.tif" rgb-lzw-predictor.tif
tiffcp -c lzw -B -t -w 32 -l 16 "$work/rgb.tif" rgb-lzw-tiles-big-endian.tif
tiffcp -c lzw:2 -p separate -r 20 "$work/rgb.tif" rgb-lzw-planar.tif
tiffcp -c zip:2 -8 "$work/rgb.tif" rgb-deflate-bigtiff.tif
tiffcp -c packbits "$work/rgb.tif" rgb-packbits.tif
tiffcp -c zstd "$work/rgb.tif" rgb-zstd.tif
tiffcp -c lzma "$work/rgb.tif" rgb-lzma.tif
tiffcp -c webp:p100 "$work/rgb.tif" rgb-webp.tif
convert hills.png hills-gray.png -alpha off -compose CopyOpacity -composite -compress None "$work/rgba.tif"
tiffcp -c webp:p80 "$work/rgba.tif" lossy-webp-alpha.tif
tiffcp -c jpeg:95 -r 32 "$work/rgb.tif" lossy-jpeg.tif
convert hills.png -colorspace YCbCr -compress LZW lossy-ycbcr.tif
convert hills.png -colorspace Lab -compress Zip lossy-lab.tif
convert hills.png -colorspace CMYK -compress LZW lossy-cmyk.tif
convert hills.png -colors 200 -type Palette -compress LZW lossy-palette.tif
convert hills.png -depth 16 -compress LZW rgb-16-bit.tif
convert hills.png -depth 12 -compress None -define tiff:endian=msb rgb-12-bit.tif
convert hills.png -alpha opaque -compress LZW rgb-alpha.tif
convert hills-gray.png -define quantum:format=floating-point -depth 16 -compress Zip gray-half-float.tif
gdal_translate -q -ot Float32 -scale 0 255 0 1 -co COMPRESS=LZW -co PREDICTOR=3 -a_srs EPSG:4326 \
  -a_ullr 10 50 11 49 hills-gray.png gray-float-geotiff.tif
gdal_translate -q -ot Int16 -scale 0 255 -32768 32767 -co COMPRESS=DEFLATE hills-gray.png gray-signed.tif
tiffcp -c g4 "$work/bilevel.tif" bilevel-g4.tif
tiffcp -c g3:1d "$work/bilevel.tif" bilevel-g3.tif
tiffcp -c g3:2d:fill -f lsb2msb "$work/bilevel.tif" bilevel-g3-2d-reversed.tif
tiffcp -c lzw "$work/rgb.tif" "$work/gray.tif" "$work/bilevel.tif" three-pages.tif

tiffcp -c lerc -r 32 "$work/rgb.tif" rgb-lerc.tif
tiffcp -c lerc:0:s1 -t -w 48 -l 32 rgb-alpha.tif rgb-lerc-deflate-mask.tif
gdal_translate -q -co COMPRESS=LERC_ZSTD -co MAX_Z_ERROR=0.0001 gray-float-geotiff.tif gray-lerc-zstd-float.tif
gdal_translate -q -ot UInt64 -scale 0 255 0 18446744073709549568 -co COMPRESS=DEFLATE -co PREDICTOR=2 \
  hills-gray.png gray-64-bit.tif
cc -o "$work/encode" encode.c -ltiff -lm
convert hills.png RGB:- | "$work/encode" pixarlog rgb-pixarlog.tif
convert hills.png RGB:- | "$work/encode" luv32 lossy-logluv-32.tif
convert hills.png RGB:- | "$work/encode" luv24 lossy-logluv-24.tif
convert hills-gray.png RGB:- | "$work/encode" logl gray-logl.tif
