#!/usr/bin/env bash
# Has GDAL write one picture in many ways. It has 37 × 21 pixels of 2 m, and shows a white L on black: the
# pixels in columns 3 to 29 and rows 2 to 17, less those from column 12 and row 8 on. The photo and
# two_metre_pixels.tif are not made here.
set -euo pipefail
cd "$(dirname "$0")"
export GDAL_PAM_ENABLED=NO
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

awk 'BEGIN { print "ncols 37\nnrows 21\nxllcorner 500000\nyllcorner 5540000\ncellsize 2"
    for (r = 0; r < 21; r++) {
        for (c = 0; c < 37; c++) printf " %d", (c >= 3 && c < 30 && r >= 2 && r < 18 && (c < 12 || r < 8))
        print ""
    } }' >"$work/ell.asc"
gdal_translate -q -ot Byte -a_srs EPSG:32632 "$work/ell.asc" "$work/ell.tif"
gdal_translate -q -of VRT "$work/ell.tif" "$work/ell.vrt"
colours='<ColorTable><Entry c1="0" c2="0" c3="0" c4="255"/><Entry c1="255" c2="255" c3="255" c4="255"/></ColorTable>'
sed "s|<ColorInterp>Gray</ColorInterp>|<ColorInterp>Palette</ColorInterp>$colours|" "$work/ell.vrt" >"$work/palette.vrt"

# write NAME OPTIONS…
write() {
    gdal_translate -q "${@:2}" "$work/ell.tif" "$1.tif"
}
tiles=(-co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16)
deflate=(-co COMPRESS=DEFLATE)
white=(-scale 0 1 0 255)
rgb=(-b 1 -b 1 -b 1 "${white[@]}")

write same_bits -co NBITS=1
write same_nibbles -scale 0 1 0 15 -co NBITS=4 -co COMPRESS=PACKBITS "${tiles[@]}"
write same_fax_runs -co NBITS=1 -co COMPRESS=CCITTRLE -co BLOCKYSIZE=8
write same_fax_3 -co NBITS=1 -co COMPRESS=CCITTFAX3 -co BLOCKYSIZE=8
write same_fax_4 -scale 0 1 1 0 -co NBITS=1 -co COMPRESS=CCITTFAX4 -co PHOTOMETRIC=MINISWHITE "${tiles[@]}"
write same_grey_alpha -b 1 -b mask -scale_1 0 1 0 255 -co ALPHA=YES -co COMPRESS=LZW -co PREDICTOR=2
write same_float -ot Float32 "${deflate[@]}" -co PREDICTOR=3
write same_double_with_voids -ot Float64 -scale 0 1 -9999 7.5 -a_nodata -9999 "${deflate[@]}"
write same_signed -ot Int16 "${white[@]}" -co COMPRESS=ZSTD -co ENDIANNESS=BIG -co BIGTIFF=YES
write same_float_rgb -ot Float32 "${rgb[@]}" -co PHOTOMETRIC=RGB "${deflate[@]}"
write same_planes "${rgb[@]}" -co PHOTOMETRIC=RGB -co INTERLEAVE=BAND -co COMPRESS=ZSTD "${tiles[@]}"
write same_cmyk -b 1 -b 1 -b 1 -b 1 -scale 0 1 255 0 -co PHOTOMETRIC=CMYK "${deflate[@]}"
write same_jpeg "${rgb[@]}" -co PHOTOMETRIC=YCBCR -co COMPRESS=JPEG -co JPEG_QUALITY=100
write same_sparse -ot UInt16 -scale 0 1 0 65535 -co SPARSE_OK=YES "${deflate[@]}" "${tiles[@]}"
gdal_translate -q "${deflate[@]}" "$work/palette.vrt" same_palette.tif
gdal_translate -q -co NBITS=2 "$work/palette.vrt" same_small_palette.tif

small=(-co NBITS=1)
write south_up "${small[@]}" -a_ullr 500000 5540000 500074 5540042
write degrees "${small[@]}" -a_srs EPSG:4326 -a_ullr 11 50.000105 11.00037 49.999895
write web_mercator "${small[@]}" -a_srs EPSG:3857 -a_ullr 0 8399759 74 8399717
write feet "${small[@]}" -a_srs EPSG:2263+6360
write huge_pixels "${small[@]}" -a_ullr 0 42000 74000 0
write lzma -co COMPRESS=LZMA
gdal_create -q -outsize 18 16 -ot Int16 -burn 7 -co COMPRESS=LZW "${tiles[@]}" flat_lzw_tiles.tif
