class Error(ValueError):
    """A text was refused, two dialects met, or a question has no answer.

    `offset` is the byte of the text at which the fault lies, or None if it lies in no text.
    """

    __module__ = "polyver"

    def __init__(self, message: str, offset: int | None = None) -> None:
        super().__init__(message)
        self.offset = offset
