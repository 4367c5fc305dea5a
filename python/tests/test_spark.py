"""A real Spark, with two executors in processes of their own, on loopback."""

import os
import subprocess
import sys
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq
import pyspark
import pytest
from pyspark.sql import SparkSession

import vollform
from vollform.spark import tag

SPARK_HOME = Path(pyspark.__file__).parent
SETTINGS = {
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.sql.shuffle.partitions": "2",
    "spark.sql.execution.arrow.maxRecordsPerBatch": "100",
    "spark.scheduler.minRegisteredResourcesRatio": "1",
    "spark.scheduler.maxRegisteredResourcesWaitingTime": "600s",
}


@pytest.fixture(scope="module", autouse=True)
def environment():
    [library] = (SPARK_HOME / "jars").glob("scala-library-*.jar")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_HOME", str(SPARK_HOME))
        patch.setenv(
            "SPARK_SCALA_VERSION", library.stem.split("-")[2].rsplit(".", 1)[0]
        )
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        patch.setenv("SPARK_LOCAL_HOSTNAME", "localhost")
        patch.setenv("PYSPARK_PYTHON", sys.executable)
        yield


@pytest.fixture(scope="module")
def spark(environment):
    builder = SparkSession.builder.master("local-cluster[2,1,1024]")
    session = builder.config(map=SETTINGS).getOrCreate()
    yield session
    session.stop()


def in_order(rows):
    return sorted(rows, key=lambda row: (row["document"], row["start"]))


def test_rows_equal_the_command_line(spark, expected_rows, texts, user_lexicon):
    texts = [None, *texts, "", "Wir sahen zwei Wüzze.", " ".join(texts) * 30, None]
    expected = expected_rows(texts, "--user-lexicon", user_lexicon)
    assert "Wuzz" in {row["lemma"] for row in expected}
    tagger = vollform.Tagger(user_lexicon=user_lexicon)
    user_lexicon.unlink()
    frame = spark.createDataFrame(enumerate(texts), "document long, body string")
    tokens = tag(frame.repartition(4), "body", tagger=tagger).toArrow()
    assert in_order(tokens.to_pylist()) == expected
    executors = spark.sparkContext._jsc.sc().statusTracker().getExecutorInfos()
    assert len(executors) == 3, "the driver and two executors"


def test_a_nested_column_keeps_every_row(spark, expected_rows, project):
    texts = [None, "Er kam an. Gut!", "", "Ja.", None]
    rows = [(at, text, {"n": [at]}) for at, text in enumerate(texts)]
    frame = spark.createDataFrame(rows, "id int, text string, x map<string,array<int>>")
    tagger = vollform.Tagger(model=project / "artifacts/german.model")
    found = sorted(tag(frame, into="tokens", tagger=tagger).collect())
    assert [row[:3] for row in found] == rows
    assert [row.tokens and len(row.tokens) for row in found] == [None, 6, [], 2, None]
    assert expected_rows(texts) == [
        {"document": row.id, **token.asDict()}
        for row in found
        for token in row.tokens or ()
    ]


def test_no_rows_null_alone_and_invalid_utf8_pass(spark):
    frame = spark.sql("select cast(null as string) as text")
    assert tag(frame).collect() == tag(frame.limit(0), into="tokens").collect() == []
    frame = spark.sql("select cast(x'4a6120e420676568' as string) as text")
    assert [row.form for row in tag(frame).collect()] == ["Ja", "\ufffd", "geh"]


def test_a_worker_process_makes_one_tagger(spark):
    def report(batches):
        list(batches)
        made = sys.modules["vollform.spark"]._tagger.cache_info().misses
        yield pa.record_batch({"process": [os.getpid()], "made": [made]})

    def tag_and_report(batches):
        import pickle

        from vollform.spark import _tag_partition

        yield from report(
            _tag_partition(pickle.dumps(vollform.Tagger()), 0, None, batches)
        )

    frame = spark.range(0, 8, 1, 8).selectExpr("'Ja.' as text")
    rows = frame.mapInArrow(tag_and_report, "process long, made long").collect()
    assert len(set(rows)) == len({row.process for row in rows}) < len(rows)


def test_mistakes_show_on_the_driver(spark):
    frame = spark.createDataFrame([("Ja.", 1)], "text string, Start int")
    with pytest.raises(ValueError, match="no column 'body'"):
        tag(frame, "body")
    with pytest.raises(TypeError, match="holds int"):
        tag(frame, "Start")
    with pytest.raises(ValueError, match="Start"):
        tag(frame)


def test_the_example_job(project, expected_rows, user_lexicon, tmp_path):
    def submit(*arguments):
        settings = (f"--conf={name}={value}" for name, value in SETTINGS.items())
        command = [SPARK_HOME / "bin/spark-submit", "--master=local[1]", *settings]
        job = [project / "examples/spark_job.py", "--user-lexicon", user_lexicon]
        subprocess.run([*command, *job, *arguments], cwd=tmp_path, check=True)
        return pq.read_table(tmp_path / arguments[-1])

    texts = ["Wir sahen zwei Wüzze.", "", "Sie liefen weg."]
    (tmp_path / "in.txt").write_text("\n".join(texts), encoding="utf-8")
    rows = submit("in.txt", "rows").drop_columns("file").to_pylist()
    assert rows == expected_rows(texts, "--user-lexicon", user_lexicon)

    pq.write_table(pa.table({"body": texts}), tmp_path / "in.parquet")
    nested = submit("--parquet", "--column=body", "--nested", "in.parquet", "nested")
    assert [len(tokens) for tokens in nested["tokens"].to_pylist()] == [5, 0, 4]
