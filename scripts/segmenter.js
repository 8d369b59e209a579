// Ink splits every line of every frame into characters. Node 20's own segmenter is slow at that: with this one, a key
// reaches the screen over a fifth sooner. esbuild uses the export wherever the command's code says Intl.Segmenter.
export {Segmenter as 'Intl.Segmenter'} from 'unicode-segmenter/intl-adapter';
