"""Tags text or Parquet files on Spark, and writes the tokens as Parquet.

spark-submit examples/spark_job.py 'texts/*.txt' tokens.parquet
spark-submit examples/spark_job.py --parquet --column body --nested posts/ tagged/
"""

import argparse

from pyspark.sql import SparkSession, functions

import vollform
import vollform.spark


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("input", help="files in UTF-8 with one document a line")
    add("output", help="a new folder for the Parquet files")
    add("--parquet", action="store_true", help="the input is Parquet")
    add("--column", default="text", help="the column that holds the text")
    add("--nested", action="store_true", help="add a column of tokens to each row")
    add("--user-lexicon", action="append", help="a file on the driver")
    add("--artifact", help="a file on the driver")
    add("--model", help="a file on the driver")
    options = parser.parse_args()
    try:
        tagger = vollform.Tagger(
            user_lexicon=options.user_lexicon,
            artifact=options.artifact,
            model=options.model,
        )
    except (OSError, ValueError) as error:
        parser.error(str(error))

    spark = SparkSession.builder.appName("vollform").getOrCreate()
    if options.parquet:
        documents = spark.read.parquet(options.input)
    else:
        documents = spark.read.text(options.input).select(
            functions.input_file_name().alias("file"),
            functions.monotonically_increasing_id().alias("document"),
            functions.col("value").alias(options.column),
        )
    into = "tokens" if options.nested else None
    tagged = vollform.spark.tag(documents, options.column, into=into, tagger=tagger)
    tagged.write.parquet(options.output)
    spark.stop()


if __name__ == "__main__":
    main()
