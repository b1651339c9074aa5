// Usage: node read.js FORMAT FILE. Prints each record, or its error, as a line of JSON.
const {createReadStream} = require('fs');
const {AlephSequential, Json, MARCXML} = require('@natlibfi/marc-record-serializers');

const [format, file] = process.argv.slice(2);
const serializer = {aleph: AlephSequential, marcxml: MARCXML, 'melinda-json': Json}[format];
const print = value => console.log(JSON.stringify(value));

// Melinda's own records have empty subfields, in CAT. The XML reader does not wait for one chunk
// before it takes the next, so it gets the file as one chunk.
const highWaterMark = format === 'marcxml' ? 1 << 26 : 1 << 16;
const stream = createReadStream(file, {encoding: 'utf8', highWaterMark});
serializer.reader(stream, {subfieldValues: false})
  .on('data', record => print(record.toObject()))
  .on('error', error => print({error: error.message}));
