import threading
from contextlib import closing

import pytest
from stand_ins import Answer, StandIn

from finrda.system.http import Client, ServiceError, without_secrets


@pytest.fixture
def server():
    with StandIn() as server:
        yield server


@pytest.fixture
def client():
    with closing(Client()) as client:
        yield client


def test_passing_failures_are_retried_with_longer_and_longer_waits(server, client, waits):
    server.next_requests(Answer(status=503), Answer(status=500), Answer(b"okay", cut_at=1))
    assert client.request("GET", server.url).text == "ok"
    assert waits == [1, 2, 4]
    assert server.requests[0].headers["User-Agent"].startswith("finrda/")


def test_retries_are_bounded(server, client):
    server.next_requests(*[Answer(status=502)] * 9)
    with pytest.raises(ServiceError, match=r"HTTP 502 Bad Gateway \(tried 6 times\)"):
        client.request("GET", server.url)
    assert len(server.requests) == 6


def test_another_status_is_the_callers_to_judge(server, client, waits):
    server.next_requests(Answer(status=403))
    assert (client.request("GET", server.url).status_code, waits) == (403, [])


@pytest.mark.parametrize(
    ("asked", "wait"),
    [("30", 30), ("Mon, 01 Jan 2024 00:02:00 GMT", 120), ("soon", 1), ("0", 1), ("-5", 1)],
)
def test_retry_after(server, client, waits, asked, wait):
    server.next_requests(Answer(status=429, headers={"Retry-After": asked}))
    assert client.request("GET", server.url).ok
    assert waits == [wait]


def test_a_job_does_not_wait_for_hours(server, client, waits):
    server.next_requests(Answer(status=503, headers={"Retry-After": "86400"}))
    with pytest.raises(ServiceError, match="HTTP 503"):
        client.request("GET", server.url)
    assert waits == []


def test_a_streamed_body_that_breaks_off_is_read_again(server, client):
    server.next_requests(Answer(b"okay", cut_at=1))
    assert client.get(server.url, lambda response: b"".join(response.iter_content(1))) == b"ok"


def test_a_silent_server(server):
    over = threading.Event()
    server.next_requests(lambda answer: over.wait(30) and answer)
    with pytest.raises(ServiceError, match="no answer in time"):
        Client(retries=0, timeout=0.05).request("GET", server.url)
    over.set()


@pytest.mark.parametrize("token", ["s3cret\nmore", "s3cret€"])
def test_a_credential_that_cannot_be_sent_is_not_quoted(server, client, token):
    with pytest.raises(ServiceError, match="a credential has characters") as raised:
        client.request("GET", server.url, headers={"Authorization": token})
    assert "s3cret" not in str(raised.value)


@pytest.mark.parametrize("url", ["", "records.xml", "ftp://127.0.0.1/", "http://", "http://[1"])
def test_what_is_no_address_is_not_retried(client, waits, url):
    with pytest.raises(ServiceError, match="not an http"):
        client.request("GET", url)
    assert waits == []


@pytest.mark.parametrize(
    "url",
    [
        "https://example.org/a?key=s3cret",
        "https://example.org/a?user=me@example.org&key=s3cret",
        *(f"https://me:s3{mark}cret@example.org/a" for mark in ["", "@", "/", "#", "?"]),
    ],
)
def test_an_address_is_shown_without_secrets(url):
    assert without_secrets(url) == "https://example.org/a"
