import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import morfologik.stemming.Dictionary;
import morfologik.stemming.DictionaryLookup;
import morfologik.stemming.WordData;

/** Prints every reading that a Morfologik dictionary has for each line of standard input. */
public class Lookup {
    public static void main(String[] arguments) throws IOException {
        var lookup = new DictionaryLookup(Dictionary.read(Path.of(arguments[0])));
        var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        var bytes = new FileOutputStream(FileDescriptor.out);
        var out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8), 1 << 16);
        var rows = new StringBuilder();
        for (String form; (form = in.readLine()) != null; ) {
            rows.setLength(0);
            for (WordData reading : lookup.lookup(form)) {
                rows.append(form).append('\t').append(reading.getStem());
                rows.append('\t').append(reading.getTag()).append('\n');
            }
            if (rows.length() == 0) {
                rows.append(form).append("\t?\n");
            }
            out.append(rows);
        }
        out.flush();
    }
}
