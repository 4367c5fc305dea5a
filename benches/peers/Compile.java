import java.nio.file.Path;
import morfologik.tools.DictCompile;
import morfologik.tools.ExitStatus;

/** Runs Morfologik's dictionary compiler, whose own command line fails with Debian's JCommander. */
public class Compile {
    public static void main(String[] arguments) throws Exception {
        boolean overwrite = true, validate = false;
        var compiler = new DictCompile(Path.of(arguments[0]), overwrite, validate, false, false, false);
        System.exit(compiler.call() == ExitStatus.SUCCESS ? 0 : 1);
    }
}
