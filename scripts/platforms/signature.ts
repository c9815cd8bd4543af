import { createHash } from 'node:crypto';

// Offsets in a code signature, as XNU's cs_blobs.h lays it out. Its numbers are big-endian.
const firstBlobOffset = 16;
const directory = { hashOffset: 16, pageCount: 28, signedLength: 32, pageShift: 39 };
const hashSize = 32;

/** Whether the signature at `offset` covers all of a Mach-O file before it, page by page. */
export function signatureMatches(file: Buffer, offset: number): boolean {
  const blob = file.subarray(offset + file.readUInt32BE(offset + firstBlobOffset));
  const hashes = blob.subarray(blob.readUInt32BE(directory.hashOffset));
  const pageSize = 2 ** blob.readUInt8(directory.pageShift);
  const expected = Array.from({ length: Math.ceil(offset / pageSize) }, (_, page) => {
    const bytes = file.subarray(page * pageSize, Math.min((page + 1) * pageSize, offset));
    return createHash('sha256').update(bytes).digest();
  });
  return (
    blob.readUInt32BE(directory.signedLength) === offset &&
    hashes
      .subarray(0, blob.readUInt32BE(directory.pageCount) * hashSize)
      .equals(Buffer.concat(expected))
  );
}
