"""Submits and finds jobs."""

import builtins
from collections.abc import Mapping
from itertools import chain
from typing import Any

from google.longrunning.operations_proto_pb2 import (
    GetOperationRequest,
    ListOperationsRequest,
    ListOperationsResponse,
    Operation,
)

from domar._analyses import RESPONSE_TYPES, Submissions
from domar._connection import Connection
from domar._frames import Origin
from domar._job import JOBS, OPERATIONS, Job, metadata_of
from domar._progress import Listener
from domar._requests import Call, Request, ResponseT
from domar.gateway.v1.job_service_pb2 import SubmitJobRequest, UploadJobRequest


class Jobs(Submissions):
    """Every analysis of `Client`, with the same keywords, as a job that outlives the session."""

    def __init__(self, connection: Connection, progress: bool | Listener | None) -> None:
        self._connection = connection
        self._progress = progress

    def get(self, name: str) -> Job[Any]:
        """The job of this name."""
        request = GetOperationRequest(name=name)
        return self._job(self._connection.call(f"{OPERATIONS}/GetOperation", request, Operation), {})

    def list(self) -> builtins.list[Job[Any]]:
        """The jobs that the gateway keeps, of the analyses that this client knows."""
        request, found = ListOperationsRequest(), builtins.list[Operation]()
        while True:
            page = self._connection.call(f"{OPERATIONS}/ListOperations", request, ListOperationsResponse)
            found += page.operations
            if not page.next_page_token:
                return [self._job(job, {}) for job in found if metadata_of(job).method in RESPONSE_TYPES]
            request.page_token = page.next_page_token

    def _submit(self, call: Call[ResponseT], idempotency_key: str) -> Job[ResponseT]:
        request = Request(call)
        job = SubmitJobRequest(method=call.method, request=request.packed(), idempotency_key=idempotency_key)
        if request.attachments:
            messages = chain([UploadJobRequest(job=job)], (UploadJobRequest(chunk=c) for c in request.chunks()))
            operation = self._connection.send(f"{JOBS}/UploadJob", messages, Operation)
        else:
            operation = self._connection.call(f"{JOBS}/SubmitJob", job, Operation)
        return self._job(operation, request.origins)

    def _job(self, operation: Operation, origins: Mapping[str, Origin]) -> Job[Any]:
        response_type: Any = RESPONSE_TYPES[metadata_of(operation).method]
        return Job(operation.name, response_type, self._connection, self._progress, origins)
